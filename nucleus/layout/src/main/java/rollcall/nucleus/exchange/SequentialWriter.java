package rollcall.nucleus.exchange;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.operator.cards.BadValueException;

/** Writes decompressed records: the fields in FDT order, with a count byte in front of MU values and PE occurrences. */
final class SequentialWriter implements RecordWriter {
    static final int RDW_BYTES = 4;
    private static final int MAX_RDW_RECORD = 65_535;

    private final OutputStream out;
    private final DataOptions options;
    private final SequentialValues values;
    private final int countBytes;
    private final WorkBuffer bytes = new WorkBuffer();

    /** A large object in the code page of the output, whose length has to be written first. */
    private final WorkBuffer encoded = new WorkBuffer();

    SequentialWriter(OutputStream out, Fdt fdt, DataOptions options) {
        countBytes = fdt.settings().countBytes();
        this.out = new BufferedOutputStream(out, 64 << 10);
        this.options = options;
        values = new SequentialValues(options);
    }

    @Override
    public void write(long isn, FileRecord record, LargeValues large) throws IOException {
        bytes.clear();
        if (options.isns()) {
            number(isn, Integer.BYTES);
        }
        for (FieldDefinition top : record.fdt().topLevel()) {
            int occurrences = top.isGroup() ? count(top, record.occurrences(top)) : 1;
            for (int occurrence = 0; occurrence < occurrences; occurrence++) {
                for (FieldDefinition field : top.isGroup() ? record.fdt().members(top) : List.of(top)) {
                    field(record, large, field, occurrence);
                }
            }
        }
        frame();
    }

    private int count(FieldDefinition field, int present) throws IOException {
        int count = Math.max(present, options.sequential().likeAdacmp() && !field.isGroup() ? 1 : 0);
        int fixed = field.traits().fixedCount();
        if (fixed == 0 && countBytes == 1 && count > FieldDefinition.MOST_VALUES) {
            throw TextValues.misfit(field, "it has " + count + " values, which need MUPECOUNT=2");
        } else if (fixed == 0) {
            number(count, countBytes);
        } else if (count > fixed) {
            throw TextValues.misfit(field, "it has " + count + " values, and the layout has room for " + fixed);
        }
        return Math.max(count, fixed);
    }

    private void field(FileRecord record, LargeValues large, FieldDefinition field, int occurrence) throws IOException {
        if (field.has(FieldOption.NC) && options.sequential().nullIndicators()) {
            number(record.count(field, 0) == 0 ? -1 : 0, Short.BYTES);
        }
        int count = field.has(FieldOption.MU) ? count(field, record.count(field, occurrence)) : 1;
        for (int index = 0; index < count; index++) {
            byte[] stored = record.get(field, occurrence, index);
            if (!TextValues.isStreamed(field, stored)) {
                byte[] value = values.toBytes(field, TextValues.whole(field, stored, large));
                prefix(field, value.length);
                bytes.write(value);
            } else if (field.length() > 0) {
                throw SequentialValues.noRoom(field, LargeValues.lengthOf(stored));
            } else {
                encoded.clear();
                values.encode(field, large.open(stored), encoded);
                prefix(field, encoded.size());
                encoded.writeTo(bytes);
            }
        }
    }

    private void prefix(FieldDefinition field, long length) throws IOException {
        int size = SequentialValues.prefixBytes(field);
        long most = (1L << (Byte.SIZE * size)) - 1 - size;
        if (field.length() == 0 && length > most) {
            throw TextValues.misfit(
                    field, "it has " + length + " bytes in this code page, and its length can count " + most);
        }
        if (field.length() == 0) {
            number(length + size, size);
        }
    }

    private void number(long value, int size) throws IOException {
        for (int i = 0; i < size; i++) {
            bytes.write((int) (value >> (8 * (values.order.equals(ByteOrder.BIG_ENDIAN) ? size - 1 - i : i))));
        }
    }

    private void frame() throws IOException {
        int fixed = options.sequential().recordLength();
        DataOptions.Framing framing = options.sequential().framing().orElse(DataOptions.Framing.RDW);
        long room =
                framing == DataOptions.Framing.RDW ? MAX_RDW_RECORD - RDW_BYTES : fixed > 0 ? fixed : Long.MAX_VALUE;
        if (bytes.size() > room) {
            throw new BadValueException("it has " + bytes.size() + " bytes, and this framing allows " + room
                    + (fixed > 0 ? "" : "; --framing none, or RECFM=U, has no limit"));
        }
        if (framing == DataOptions.Framing.LINES && hasLineEnd()) {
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

    private boolean hasLineEnd() throws IOException {
        InputStream record = bytes.open();
        int next = record.read();
        while (next >= 0 && next != '\r' && next != '\n') {
            next = record.read();
        }
        return next >= 0;
    }

    @Override
    public void close() throws IOException {
        try (bytes) {
            encoded.close();
        }
    }

    @Override
    public void finish() throws IOException {
        out.flush();
    }
}
