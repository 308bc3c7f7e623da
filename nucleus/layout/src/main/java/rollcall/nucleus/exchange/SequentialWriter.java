package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.operator.cards.BadValueException;

/** Writes decompressed records: the fields in FDT order, with a count byte in front of MU values and PE occurrences. */
final class SequentialWriter implements RecordWriter {
    static final int RDW_BYTES = 4;
    private static final int MAX_RDW_RECORD = 65_535;

    private final OutputStream out;
    private final DataOptions options;
    private final SequentialValues values;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    SequentialWriter(OutputStream out, DataOptions options) {
        this.out = new BufferedOutputStream(out, 64 << 10);
        this.options = options;
        values = new SequentialValues(options);
    }

    @Override
    public void write(long isn, FileRecord record) throws IOException {
        bytes.reset();
        if (options.isns()) {
            number(isn, Integer.BYTES);
        }
        for (FieldDefinition top : record.fdt().topLevel()) {
            int occurrences = top.isGroup() ? count(top, record.occurrences(top)) : 1;
            for (int occurrence = 0; occurrence < occurrences; occurrence++) {
                for (FieldDefinition field : top.isGroup() ? record.fdt().members(top) : List.of(top)) {
                    field(record, field, occurrence);
                }
            }
        }
        frame();
    }

    private int count(FieldDefinition field, int count) {
        int fixed = field.traits().fixedCount();
        if (fixed == 0) {
            bytes.write(count);
        } else if (count > fixed) {
            throw TextValues.misfit(field, "it has " + count + " values, and the layout has room for " + fixed);
        }
        return Math.max(count, fixed);
    }

    private void field(FileRecord record, FieldDefinition field, int occurrence) {
        if (field.has(FieldOption.NC) && options.sequential().nullIndicators()) {
            number(record.count(field, 0) == 0 ? -1 : 0, Short.BYTES);
        }
        int count = field.has(FieldOption.MU) ? count(field, record.count(field, occurrence)) : 1;
        for (int index = 0; index < count; index++) {
            byte[] value = values.toBytes(field, record.get(field, occurrence, index));
            if (field.length() == 0) {
                number((long) value.length + SequentialValues.prefixBytes(field), SequentialValues.prefixBytes(field));
            }
            bytes.writeBytes(value);
        }
    }

    private void number(long value, int size) {
        for (int i = 0; i < size; i++) {
            bytes.write((int) (value >> (8 * (values.order.equals(ByteOrder.BIG_ENDIAN) ? size - 1 - i : i))));
        }
    }

    private void frame() throws IOException {
        int fixed = options.sequential().recordLength();
        DataOptions.Framing framing = options.sequential().framing().orElse(DataOptions.Framing.RDW);
        int room =
                framing == DataOptions.Framing.RDW ? MAX_RDW_RECORD - RDW_BYTES : fixed > 0 ? fixed : Integer.MAX_VALUE;
        if (bytes.size() > room) {
            throw new BadValueException("it has " + bytes.size() + " bytes, and this framing allows " + room);
        }
        if (framing == DataOptions.Framing.LINES && bytes.toString(ISO_8859_1).matches("(?s).*[\r\n].*")) {
            throw new BadValueException("it has a byte that would end its line");
        }
        if (framing == DataOptions.Framing.RDW) {
            out.write(ByteBuffer.allocate(RDW_BYTES)
                    .putChar((char) (bytes.size() + RDW_BYTES))
                    .array());
        }
        while (bytes.size() < fixed) {
            bytes.write(values.blank);
        }
        bytes.writeTo(out);
        if (framing == DataOptions.Framing.LINES) {
            out.write('\n');
        }
    }

    @Override
    public void finish() throws IOException {
        out.flush();
    }
}
