package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.operator.cards.TextInput;

/** Takes the long values of the record that is being read. They last until the next record begins. */
final class IncomingValues implements Closeable {
    /** Writes one value, with text as it is stored. */
    @FunctionalInterface
    interface Decoding {
        void writeTo(OutputStream out) throws IOException;
    }

    private final WorkBuffer buffer = new WorkBuffer();
    private LargeValues large = LargeValues.over(buffer::segmentAt);

    /** How many bytes have come back into the heap for fields that are not LB. */
    private long inHeap;

    void beginRecord() {
        buffer.clear();
        inHeap = 0;
        large = LargeValues.over(buffer::segmentAt);
    }

    LargeValues large() {
        return large;
    }

    /** What the record keeps for a value that is whole in the heap. */
    byte[] keep(FieldDefinition field, byte[] value) {
        return field.has(FieldOption.LB) ? large.keep(value) : value;
    }

    /**
     * What the record keeps for a value of any length.
     *
     * @throws BadValueException if the field cannot hold it
     */
    byte[] take(FieldDefinition field, TextValues values, Decoding decoding) throws IOException {
        long from = buffer.size();
        decoding.writeTo(buffer);
        long length = buffer.size() - from;
        if (length > FieldDefinition.MAX_LARGE_BYTES) {
            throw values.tooLong(field, buffer.segmentAt(from), length);
        }
        AtomicLong next = new AtomicLong(from);
        byte[] reference = LargeValues.reference((int) length, next::getAndAdd);
        if (field.has(FieldOption.LB)) {
            return values.ofLarge(field, reference, large);
        }
        if (length > TextInput.MAX_LINE_CHARS) {
            throw values.tooLong(field, buffer.segmentAt(from), length);
        }
        byte[] bytes = buffer.read(from, (int) length);
        byte[] value =
                field.format().isText() ? values.ofStored(field, bytes) : values.of(field, new String(bytes, UTF_8));
        inHeap += value.length;
        if (inHeap > RecordCodec.MAX_BYTES) {
            throw StoredParts.tooLong();
        }
        return value;
    }

    @Override
    public void close() throws IOException {
        buffer.close();
    }
}
