package rollcall.nucleus.record;

import java.nio.ByteBuffer;

/** Goes through the bytes of a record as {@link RecordCodec} has compressed it. Its user follows the FDT, and says what comes next. */
public final class RecordCursor {
    private final byte[] bytes;
    private int at;
    private int empty;
    private int length;

    public RecordCursor(byte[] compressed) {
        bytes = compressed;
    }

    /** Goes on to the next field or periodic group, and returns whether it has anything. */
    public boolean isPresent() {
        if (empty == 0 && at < bytes.length && (bytes[at] & 0xFF) > RecordCodec.EMPTY_RUN) {
            empty = (bytes[at++] & 0xFF) - RecordCodec.EMPTY_RUN;
        }
        if (empty > 0) {
            empty--;
            return false;
        }
        return at < bytes.length;
    }

    /** Reads the count with which an MU field or a periodic group begins. */
    public int count() {
        int first = bytes[at++] & 0xFF;
        return first == RecordCodec.EMPTY_RUN ? (bytes[at++] & 0xFF) << Byte.SIZE | (bytes[at++] & 0xFF) : first;
    }

    /** Moves past a value, and returns its offset; {@link #length()} then has its length. */
    public int next() {
        int first = bytes[at++] & 0xFF;
        if (first < RecordCodec.TWO_BYTES) {
            length = first - 1;
        } else if (first == RecordCodec.EMPTY_RUN) {
            length = ByteBuffer.wrap(bytes).getInt(at);
            at += Integer.BYTES;
        } else {
            length = ((first - RecordCodec.TWO_BYTES) << 8 | (bytes[at++] & 0xFF)) - 2;
        }
        at += length;
        return at - length;
    }

    public int length() {
        return length;
    }

    int offset() {
        return at;
    }

    /** Back to where a field has been found. */
    void moveTo(int offset) {
        at = offset;
    }
}
