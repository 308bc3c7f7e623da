package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;

/** Writes records as JSON Lines, by short names. Text that is not UTF-8 becomes {@code {"hex":"..."}}, so nothing is lost. */
public final class JsonLinesWriter {
    static final String HEX = "hex";

    private final JsonGenerator json;

    public JsonLinesWriter(OutputStream out) throws IOException {
        json = JsonFactory.builder()
                .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .build()
                .createGenerator(out)
                .setRootValueSeparator(null);
    }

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

    private void writeOccurrences(FieldDefinition group, FileRecord record) throws IOException {
        json.writeArrayFieldStart(group.name());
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
        json.writeFieldName(field.name());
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
        if (field.format() == Format.G) {
            double number = StoredValues.floating(value);
            if (field.length() == Float.BYTES) {
                json.writeNumber((float) number);
            } else {
                json.writeNumber(number);
            }
            return;
        }
        if (!field.format().isText()) {
            json.writeNumber(StoredValues.number(value));
            return;
        }
        String text = new String(value, UTF_8);
        if (Arrays.equals(text.getBytes(UTF_8), value)) {
            json.writeString(text);
        } else {
            json.writeStartObject();
            json.writeStringField(HEX, HexFormat.of().formatHex(value));
            json.writeEndObject();
        }
    }

    public void flush() throws IOException {
        json.flush();
    }
}
