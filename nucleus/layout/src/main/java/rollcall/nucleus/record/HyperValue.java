package rollcall.nucleus.record;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A value that an exit has given a hyperdescriptor, in its stored form. The occurrence counts from 0. */
@SuppressWarnings("ArrayRecordComponent")
public record HyperValue(int occurrence, byte[] value) {
    /** As a record keeps it. */
    byte[] encode() {
        return ByteBuffer.allocate(Character.BYTES + value.length)
                .putChar((char) occurrence)
                .put(value)
                .array();
    }

    static HyperValue decode(byte[] kept) {
        return new HyperValue(ByteBuffer.wrap(kept).getChar(), Arrays.copyOfRange(kept, Character.BYTES, kept.length));
    }
}
