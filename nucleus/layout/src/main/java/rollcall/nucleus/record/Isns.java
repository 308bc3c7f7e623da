package rollcall.nucleus.record;

import java.nio.ByteBuffer;

/** ISNs are unsigned 32-bit numbers, stored high byte first so that they sort. */
public final class Isns {
    public static final long MAX = 0xFFFF_FFFEL;

    /** Segments of large objects are numbered above all ISNs, so that the log and the utilities can treat them as records. */
    public static final long FIRST_SEGMENT = 1L << 32;

    private Isns() {}

    public static boolean isValid(long isn) {
        return isn >= 1 && isn <= MAX;
    }

    /** Brings a caller's ISN, which has 64 unsigned bits, into the range from 0 to one past the highest. */
    public static long clamped(long isn) {
        return isn < 0 || isn > MAX ? MAX + 1 : isn;
    }

    public static byte[] toBytes(long isn) {
        return ByteBuffer.allocate(Integer.BYTES).putInt((int) isn).array();
    }

    public static long fromBytes(byte[] bytes) {
        return Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt());
    }
}
