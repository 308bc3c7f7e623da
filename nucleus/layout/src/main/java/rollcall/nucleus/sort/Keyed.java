package rollcall.nucleus.sort;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Content that sorts by a key, and then by a number that is not negative. No key may begin another, but one may be empty. */
@SuppressWarnings("ArrayRecordComponent")
public record Keyed(byte[] key, long number, byte[] content) {
    public byte[] encode() {
        return ByteBuffer.allocate(1 + key.length + Long.BYTES + content.length + Integer.BYTES)
                .put((byte) Math.min(1, key.length))
                .put(key)
                .putLong(number)
                .put(content)
                .putInt(key.length)
                .array();
    }

    public static Keyed decode(byte[] item) {
        int end = item.length - Integer.BYTES;
        int numberAt = 1 + ByteBuffer.wrap(item).getInt(end);
        return new Keyed(
                Arrays.copyOfRange(item, 1, numberAt),
                ByteBuffer.wrap(item).getLong(numberAt),
                Arrays.copyOfRange(item, numberAt + Long.BYTES, end));
    }
}
