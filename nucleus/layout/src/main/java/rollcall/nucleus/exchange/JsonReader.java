package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Location;

/** Reads JSON Lines, or one array of the same objects: MU fields as arrays, periodic groups as arrays of objects. */
final class JsonReader implements RecordReader {
    /** The opening brace, and the reason of an earlier load. */
    private static final Pattern START =
            Pattern.compile("\\{\\s*(\"" + Rejects.REASON + "\":\"(?:[^\"\\\\]++|\\\\.)*+\",?)?");

    private final JsonFactory factory = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private final JsonObjects objects;
    private final Source source;
    private final Fdt fdt;
    private final TextValues values;
    private final TextValues numbers;
    private final Set<List<Integer>> given = new HashSet<>();
    private final IncomingValues incoming = new IncomingValues();
    private Map<Integer, WorkBuffer.Range> moved = Map.of();
    private JsonParser parser;
    private FileRecord record;
    private OptionalLong isn = OptionalLong.empty();

    JsonReader(Reader text, Source source, Fdt fdt) throws IOException {
        this.source = source;
        this.fdt = fdt;
        DataOptions.Text options = source.options().text();
        objects = new JsonObjects(text, source.name(), fdt);
        values = new TextValues(options.longText(), new Numerals(options.decimalMark(), Optional.of('.')), true);
        numbers = TextValues.strict(options.longText());
        parser = factory.createParser("");
        record = new FileRecord(fdt);
    }

    @Override
    public Fdt fdt() {
        return fdt;
    }

    @Override
    public DataFormat format() {
        return DataFormat.JSONL;
    }

    @Override
    public Optional<InputRecord> next() throws IOException {
        for (Optional<JsonObjects.Piece> next = objects.next(); next.isPresent(); next = objects.next()) {
            JsonObjects.Piece piece = next.get();
            Location start = new Location(source.name(), piece.line());
            Rejects.Original original = (out, reason) -> writeAnnotated(piece, reason, out);
            moved = piece.moved();
            incoming.beginRecord();
            record = new FileRecord(fdt);
            isn = OptionalLong.empty();
            given.clear();
            parser.close();
            parser = factory.createParser(piece.text());
            try {
                parser.nextToken();
                readObject(null, 0);
                return Optional.of(new InputRecord(start, isn, record, incoming.large(), original));
            } catch (JsonProcessingException e) {
                String cause = e.getOriginalMessage()
                        .replaceFirst("( \\((start marker|for \\w+ starting) at |: enable `).*", "");
                source.rejects().add(start, "not valid JSON: " + cause, original);
            } catch (ResponseException e) {
                source.rejects().add(start, StoredParts.tooLong().reason(), original);
            } catch (BadValueException e) {
                source.rejects()
                        .add(
                                new Location(
                                        source.name(),
                                        piece.line() + parser.currentLocation().getLineNr() - 1),
                                e.reason(),
                                original);
            }
        }
        return Optional.empty();
    }

    private void writeAnnotated(JsonObjects.Piece piece, String reason, OutputStream out) throws IOException {
        String text = piece.text().stripTrailing();
        Matcher start = START.matcher(text);
        int at = start.lookingAt() ? start.end() : 0;
        String escaped = new String(JsonStringEncoder.getInstance().quoteAsString(reason));
        out.write(("{\"" + Rejects.REASON + "\":\"" + escaped
                        + (text.substring(at).equals("}") ? "\"" : "\","))
                .getBytes(UTF_8));
        for (Map.Entry<Integer, WorkBuffer.Range> string :
                piece.moved().tailMap(at, true).entrySet()) {
            out.write(text.substring(at, string.getKey()).getBytes(UTF_8));
            objects.open(string.getValue()).transferTo(out);
            at = string.getKey();
        }
        out.write((text.substring(at) + "\n").getBytes(UTF_8));
    }

    /** @param periodicGroup the group of which this object is an occurrence, if it is one */
    private void readObject(@Nullable FieldDefinition periodicGroup, int occurrence) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw new BadValueException("expected an object in braces, not " + TextValues.quoted(parser.getText()));
        }
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (periodicGroup == null && key.equalsIgnoreCase("ISN")) {
                isn = token == JsonToken.VALUE_NULL
                        ? OptionalLong.empty()
                        : OptionalLong.of(TextValues.isn(parser.getText()));
            } else if ((key.equals(Rejects.REASON) || source.options().text().skipUnknown())
                    && fdt.labelled(key).isEmpty()) {
                parser.skipChildren();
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
                .orElseThrow(() -> new BadValueException(TextValues.quoted(key) + " is no field of the layout"));
        int home = field.has(FieldOption.PE) ? FieldDefinition.NOT_PERIODIC : field.periodicGroup();
        if (home != (periodicGroup == null ? FieldDefinition.NOT_PERIODIC : periodicGroup.position())) {
            throw TextValues.misfit(
                    field,
                    home == FieldDefinition.NOT_PERIODIC
                            ? "it does not belong in this periodic group"
                            : "it belongs in the objects of the array "
                                    + fdt.definitions().get(home).name());
        }
        if (!given.add(List.of(field.position(), occurrence))) {
            throw TextValues.misfit(field, "it is given twice");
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
            List<byte[]> items = new ArrayList<>();
            readItems(field, index -> items.add(readValue(field)));
            for (int index = items.size() - 1; index >= 0; index--) {
                record.set(field, occurrence, index, items.get(index));
            }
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
            if (index == field.mostValues()) {
                throw TextValues.misfit(field, "it may have at most " + field.mostValues() + " values");
            }
            item.read(index);
        }
    }

    private byte[] readValue(FieldDefinition field) throws IOException {
        JsonToken token = parser.currentToken();
        WorkBuffer.Range text = movedString();
        if (text != null) {
            return incoming.take(
                    field,
                    values,
                    out -> JsonEscapes.decode(field, objects.open(text), TextStreams.fromUtf8(field, out)));
        }
        if (token == JsonToken.VALUE_STRING || token.isNumeric()) {
            return incoming.keep(field, (token.isNumeric() ? numbers : values).of(field, parser.getText()));
        }
        if (token == JsonToken.VALUE_NULL) {
            return StoredValues.NULL;
        }
        if (token == JsonToken.START_OBJECT
                && field.format().isText()
                && JsonLinesWriter.HEX.equals(parser.nextFieldName())
                && parser.nextToken() == JsonToken.VALUE_STRING) {
            WorkBuffer.Range range = movedString();
            InputStream digits =
                    range == null ? new ByteArrayInputStream(parser.getText().getBytes(UTF_8)) : objects.open(range);
            if (parser.nextToken() == JsonToken.END_OBJECT) {
                return incoming.take(field, values, out -> {
                    if (!TextStreams.fromHex(digits, TextStreams.fromOwnBytes(field, out))) {
                        throw noValue(field, token);
                    }
                });
            }
        }
        throw noValue(field, token);
    }

    private static BadValueException noValue(FieldDefinition field, JsonToken token) {
        return TextValues.misfit(
                field,
                token == JsonToken.START_ARRAY ? "it holds one value, not an array" : "expected text or a number");
    }

    /** Where the contents of the present token are, if it is a string that was too long for the heap. */
    private WorkBuffer.@Nullable Range movedString() {
        return moved.isEmpty() || parser.currentToken() != JsonToken.VALUE_STRING
                ? null
                : moved.get((int) parser.currentTokenLocation().getCharOffset() + 1);
    }

    @Override
    public void close() throws IOException {
        try (objects) {
            incoming.close();
        }
    }
}
