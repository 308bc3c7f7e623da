package rollcall.nucleus.record;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The mainframe's floating point, high byte first: a sign, a power of 16 in seven bits, and a fraction. */
public final class HexFloats {
    private static final int FRACTION_BITS = 56;
    private static final int BIAS = 64;

    private HexFloats() {}

    /** The long form has up to three bits more than a double, which are rounded. */
    public static double read(byte[] bytes) {
        long bits = ByteBuffer.wrap(Arrays.copyOf(bytes, Long.BYTES)).getLong();
        int power = (int) (bits >>> FRACTION_BITS & 0x7F) - BIAS;
        return Math.copySign(Math.scalb((double) (bits << 8 >>> 8), 4 * power - FRACTION_BITS), (double) bits);
    }

    /** Empty unless so many bytes hold just this value. */
    public static Optional<byte[]> write(double value, int length) {
        if (value == 0) {
            return Optional.of(new byte[length]);
        }
        int power = Math.max(-BIAS, Math.floorDiv(Math.getExponent(value), 4) + 1);
        long fraction = (long) Math.scalb(Math.abs(value), FRACTION_BITS - 4 * power);
        long bits = (value < 0 ? Long.MIN_VALUE : 0) | (long) (power + BIAS) << FRACTION_BITS | fraction;
        return Optional.of(Arrays.copyOf(
                        ByteBuffer.allocate(Long.BYTES).putLong(bits).array(), length))
                .filter(bytes -> power < BIAS && read(bytes) == value);
    }
}
