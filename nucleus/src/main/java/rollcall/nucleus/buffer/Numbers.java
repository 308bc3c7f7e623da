package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/** The numeric formats as callers have them. A bad digit or sign is a {@link NumberFormatException}. */
final class Numbers {
    private static final int NEGATIVE_ZONE = 0x40;

    private Numbers() {}

    static byte[] toBinary(BigInteger number, int size) {
        byte[] minimal = number.toByteArray();
        byte[] bytes = new byte[size];
        Arrays.fill(bytes, (byte) (number.signum() < 0 ? -1 : 0));
        int significant = Math.min(size, minimal.length);
        System.arraycopy(minimal, minimal.length - significant, bytes, size - significant, significant);
        return swappedIfLittleEndian(bytes);
    }

    static BigInteger fromBinary(byte[] bytes, boolean signed) {
        byte[] bigEndian = swappedIfLittleEndian(bytes);
        return signed ? new BigInteger(bigEndian) : new BigInteger(1, bigEndian);
    }

    private static byte[] swappedIfLittleEndian(byte[] bytes) {
        if (ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN)) {
            return bytes;
        }
        byte[] swapped = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            swapped[i] = bytes[bytes.length - 1 - i];
        }
        return swapped;
    }

    static byte[] toPacked(BigInteger number, int size) {
        return HexFormat.of().parseHex(digits(number, 2 * size - 1) + (number.signum() < 0 ? "d" : "c"));
    }

    static BigInteger fromPacked(byte[] bytes) {
        String nibbles = HexFormat.of().formatHex(bytes);
        char sign = nibbles.charAt(nibbles.length() - 1);
        if (Character.isDigit(sign)) {
            throw new NumberFormatException();
        }
        BigInteger magnitude = new BigInteger(nibbles.substring(0, nibbles.length() - 1));
        return sign == 'b' || sign == 'd' ? magnitude.negate() : magnitude;
    }

    static byte[] toUnpacked(BigInteger number, int size) {
        byte[] bytes = digits(number, size).getBytes(US_ASCII);
        bytes[size - 1] = (byte) (bytes[size - 1] | (number.signum() < 0 ? NEGATIVE_ZONE : 0));
        return bytes;
    }

    static BigInteger fromUnpacked(byte[] bytes) {
        byte[] digits = bytes.clone();
        int last = digits.length - 1;
        digits[last] = (byte) (digits[last] & ~NEGATIVE_ZONE);
        for (byte digit : digits) {
            if (digit < '0' || digit > '9') {
                throw new NumberFormatException();
            }
        }
        BigInteger magnitude = new BigInteger(new String(digits, US_ASCII));
        return digits[last] == bytes[last] ? magnitude : magnitude.negate();
    }

    private static String digits(BigInteger number, int count) {
        String digits = number.abs().toString();
        return "0".repeat(count - digits.length()) + digits;
    }
}
