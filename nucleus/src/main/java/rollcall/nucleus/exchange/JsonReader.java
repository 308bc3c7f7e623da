package rollcall.nucleus.exchange;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Reads JSON Lines, or one array of the same objects: MU fields as arrays, periodic groups as arrays of objects. */
final class JsonReader implements RecordReader {
    private final JsonParser parser;
    private final String source;
    private final Fdt fdt;
    private final InputValues values;
    private final Set<List<Integer>> given = new HashSet<>();
    private FileRecord record;
    private OptionalLong isn = OptionalLong.empty();

    JsonReader(Reader text, String source, Fdt fdt, InputValues values) throws IOException {
        parser = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build()
                .createParser(text);
        this.source = source;
        this.fdt = fdt;
        this.values = values;
        record = new FileRecord(fdt);
    }

    @Override
    public Optional<InputRecord> next() throws IOException {
        Location start = null;
        try {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            if (token == null) {
                return Optional.empty();
            }
            start = here();
            record = new FileRecord(fdt);
            isn = OptionalLong.empty();
            given.clear();
            readObject(null, 0);
            return Optional.of(new InputRecord(start, isn, record));
        } catch (JsonProcessingException e) {
            // A missing bracket shows only on the next line, so the record's first line is the better hint.
            throw new InputException(
                    start == null ? here() : start,
                    "not valid JSON: "
                            + e.getOriginalMessage()
                                    .replaceFirst("( \\((start marker|for \\w+ starting) at |: enable `).*", ""));
        } catch (BadValueException e) {
            throw new InputException(here(), e.reason());
        }
    }

    private Location here() {
        return new Location(source, parser.currentLocation().getLineNr());
    }

    /** @param periodicGroup the group of which this object is an occurrence, if it is one */
    private void readObject(@Nullable FieldDefinition periodicGroup, int occurrence) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw new BadValueException("expected an object in braces, not " + InputValues.quoted(parser.getText()));
        }
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (periodicGroup == null && key.equalsIgnoreCase("ISN")) {
                isn = token == JsonToken.VALUE_NULL
                        ? OptionalLong.empty()
                        : OptionalLong.of(InputValues.isn(parser.getText()));
            } else {
                FieldDefinition field = fieldOf(key, periodicGroup, occurrence);
                if (token != JsonToken.VALUE_NULL) {
                    readField(field, periodicGroup, occurrence);
                }
            }
        }
    }

    private FieldDefinition fieldOf(String key, @Nullable FieldDefinition periodicGroup, int occurrence) {
        FieldDefinition field = fdt.labelled(key)
                .orElseThrow(() -> new BadValueException(InputValues.quoted(key) + " is no field of the layout"));
        int home = field.has(FieldOption.PE) ? FieldDefinition.NOT_PERIODIC : field.periodicGroup();
        if (home != (periodicGroup == null ? FieldDefinition.NOT_PERIODIC : periodicGroup.position())) {
            throw InputValues.misfit(
                    field,
                    home == FieldDefinition.NOT_PERIODIC
                            ? "it does not belong in this periodic group"
                            : "it belongs in the objects of the array "
                                    + fdt.definitions().get(home).name());
        }
        if (!given.add(List.of(field.position(), occurrence))) {
            throw InputValues.misfit(field, "it is given twice");
        }
        return field;
    }

    private interface Item {
        void read(int index) throws IOException;
    }

    private void readField(FieldDefinition field, @Nullable FieldDefinition periodicGroup, int occurrence)
            throws IOException {
        if (field.has(FieldOption.PE)) {
            readItems(field, index -> {
                record.ensureOccurrences(field, index + 1);
                readObject(field, index);
            });
        } else if (field.isGroup()) {
            readObject(periodicGroup, occurrence);
        } else if (field.has(FieldOption.MU)) {
            readItems(field, index -> record.set(field, occurrence, index, readValue(field)));
        } else {
            record.set(field, occurrence, 0, readValue(field));
        }
    }

    /** Reads an array, or a single item that stands for an array of one. */
    private void readItems(FieldDefinition field, Item item) throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            item.read(0);
            return;
        }
        for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            if (index == FileRecord.MAX_COUNT) {
                throw InputValues.misfit(field, "it may have at most " + FileRecord.MAX_COUNT + " values");
            }
            item.read(index);
        }
    }

    private byte[] readValue(FieldDefinition field) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.VALUE_STRING || token.isNumeric()) {
            return values.of(field, parser.getText());
        }
        if (token == JsonToken.VALUE_NULL) {
            return StoredValues.NULL;
        }
        if (token == JsonToken.START_OBJECT
                && field.format().isText()
                && JsonLinesWriter.HEX.equals(parser.nextFieldName())) {
            String hex = parser.nextTextValue();
            if (hex != null
                    && hex.length() % 2 == 0
                    && hex.chars().allMatch(HexFormat::isHexDigit)
                    && parser.nextToken() == JsonToken.END_OBJECT) {
                return values.ofBytes(field, HexFormat.of().parseHex(hex));
            }
        }
        throw InputValues.misfit(
                field,
                token == JsonToken.START_ARRAY ? "it holds one value, not an array" : "expected text or a number");
    }
}
