package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.HexFormat;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;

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
    public void write(long isn, FileRecord record, LargeValues large) throws IOException {
        json.writeStartObject();
        writeFields(isn, record, large);
    }

    private void writeFields(long isn, FileRecord record, LargeValues large) throws IOException {
        json.writeNumberField("ISN", isn);
        for (FieldDefinition field : record.fdt().topLevel()) {
            if (field.isGroup()) {
                writeOccurrences(field, record, large);
            } else {
                writeField(field, record, large, 0);
            }
        }
        json.writeEndObject();
        json.writeRaw('\n');
    }

    /** For a record that has no form of its own in which it could be mended. */
    static void writeRejected(OutputStream out, String reason, long isn, FileRecord record, LargeValues large)
            throws IOException {
        try (JsonLinesWriter writer = new JsonLinesWriter(out, DataOptions.STANDARD)) {
            writer.json.writeStartObject();
            writer.json.writeStringField(Rejects.REASON, reason);
            writer.writeFields(isn, record, large);
            writer.finish();
        }
    }

    private void writeOccurrences(FieldDefinition group, FileRecord record, LargeValues large) throws IOException {
        json.writeArrayFieldStart(TextValues.headingOf(group, record.fdt(), options));
        for (int occurrence = 0; occurrence < record.occurrences(group); occurrence++) {
            json.writeStartObject();
            for (FieldDefinition member : record.fdt().members(group)) {
                writeField(member, record, large, occurrence);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeField(FieldDefinition field, FileRecord record, LargeValues large, int occurrence)
            throws IOException {
        json.writeFieldName(TextValues.headingOf(field, record.fdt(), options));
        if (field.has(FieldOption.MU)) {
            json.writeStartArray();
            for (int index = 0; index < record.count(field, occurrence); index++) {
                writeValue(field, record.get(field, occurrence, index), large);
            }
            json.writeEndArray();
        } else if (field.has(FieldOption.NC) && record.count(field, occurrence) == 0) {
            json.writeNull();
        } else {
            writeValue(field, record.get(field, occurrence, 0), large);
        }
    }

    private void writeValue(FieldDefinition field, byte[] value, LargeValues large) throws IOException {
        if (!TextValues.isStreamed(field, value)) {
            writeValue(field, TextValues.whole(field, value, large));
        } else if (field.codePage() != null || TextStreams.isUtf8(large.open(value))) {
            json.writeString(new InputStreamReader(TextStreams.inUtf8(field, large.open(value)), UTF_8), -1);
        } else {
            json.writeStartObject();
            json.writeFieldName(HEX);
            json.writeRawValue("\"");
            TextStreams.toHex(large.open(value), HexFormat.of(), json::writeRaw);
            json.writeRaw('"');
            json.writeEndObject();
        }
    }

    private void writeValue(FieldDefinition field, byte[] value) throws IOException {
        String text = TextValues.textOf(field, value);
        if (!field.format().isText() && !text.matches("-?Infinity|NaN")) {
            json.writeNumber(text);
        } else if (!field.format().isText() || TextValues.isText(field, value)) {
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
