package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;

/** Writes records as JSON Lines. Text that is not UTF-8 becomes {@code {"hex":"..."}}, so nothing is lost. */
final class JsonLinesWriter implements RecordWriter {
    static final String HEX = "hex";

    private final JsonGenerator json;

    private final DataOptions options;

    JsonLinesWriter(OutputStream out, DataOptions options) throws IOException {
        this.options = options;
        json = JsonFactory.builder()
                .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .build()
                .createGenerator(out)
                .setRootValueSeparator(null);
    }

    @Override
    public void write(long isn, FileRecord record) throws IOException {
        json.writeStartObject();
        json.writeNumberField("ISN", isn);
        for (FieldDefinition field : record.fdt().topLevel()) {
            if (field.isGroup()) {
                writeOccurrences(field, record);
            } else {
                writeField(field, record, 0);
            }
        }
        json.writeEndObject();
        json.writeRaw('\n');
    }

    /** For a record that has no form of its own in which it could be mended. */
    static byte[] rejected(long isn, FileRecord record, String reason) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (JsonLinesWriter writer = new JsonLinesWriter(line, DataOptions.STANDARD)) {
            writer.write(isn, record);
            writer.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return JsonReader.annotated(line.toString(UTF_8), reason);
    }

    private void writeOccurrences(FieldDefinition group, FileRecord record) throws IOException {
        json.writeArrayFieldStart(TextValues.headingOf(group, record.fdt(), options));
        for (int occurrence = 0; occurrence < record.occurrences(group); occurrence++) {
            json.writeStartObject();
            for (FieldDefinition member : record.fdt().members(group)) {
                writeField(member, record, occurrence);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeField(FieldDefinition field, FileRecord record, int occurrence) throws IOException {
        json.writeFieldName(TextValues.headingOf(field, record.fdt(), options));
        if (field.has(FieldOption.MU)) {
            json.writeStartArray();
            for (int index = 0; index < record.count(field, occurrence); index++) {
                writeValue(field, record.get(field, occurrence, index));
            }
            json.writeEndArray();
        } else if (field.has(FieldOption.NC) && record.count(field, occurrence) == 0) {
            json.writeNull();
        } else {
            writeValue(field, record.get(field, occurrence, 0));
        }
    }

    private void writeValue(FieldDefinition field, byte[] value) throws IOException {
        String text = TextValues.textOf(field, value);
        if (!field.format().isText() && !text.matches("-?Infinity|NaN")) {
            json.writeNumber(text);
        } else if (!field.format().isText() || TextValues.isUtf8(value)) {
            json.writeString(text);
        } else {
            json.writeStartObject();
            json.writeStringField(HEX, HexFormat.of().formatHex(value));
            json.writeEndObject();
        }
    }

    @Override
    public void finish() throws IOException {
        json.flush();
    }
}
