package rollcall.nucleus.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import rollcall.nucleus.fdt.Format;

/** The numeric formats as bytes, high-order first. A bad digit or sign is a {@link NumberFormatException}. */
public final class Numbers {
    private static final int NEGATIVE_ZONE = 0x40;

    /** What the signed last digit of a mainframe's number becomes when it is converted like text: +0 to +9, then -0 to -9. */
    private static final String OVERPUNCHED = "{ABCDEFGHI}JKLMNOPQR";

    private Numbers() {}

    /** Writes one that is not negative in format B, F, P or U. Returns false, having written anything, if it does not fit. */
    public static boolean encode(long number, Format format, byte[] out, int at, int size) {
        long rest = number;
        int last = at + size - 1;
        if (format == Format.U) {
            for (int i = last; i >= at; i--, rest /= 10) {
                out[i] = (byte) ('0' + rest % 10);
            }
        } else if (format == Format.P) {
            out[last] = (byte) (rest % 10 << 4 | 0xC);
            rest /= 10;
            for (int i = last - 1; i >= at; i--, rest /= 100) {
                out[i] = (byte) (rest / 10 % 10 << 4 | rest % 10);
            }
        } else {
            for (int i = last; i >= at; i--, rest >>= 8) {
                out[i] = (byte) rest;
            }
        }
        return rest == 0 && (format != Format.F || out[at] >= 0);
    }

    /** The number must fit. */
    public static byte[] encode(BigInteger number, Format format, int size) {
        return switch (format) {
            case A, W -> StoredValues.padded(number.toString().getBytes(US_ASCII), size);
            case B, F -> toBinary(number, size);
            case P -> HexFormat.of().parseHex(digits(number, 2 * size - 1) + (number.signum() < 0 ? "d" : "c"));
            case U -> toUnpacked(number, size);
            case G -> throw new IllegalArgumentException("G is no integer format");
        };
    }

    public static BigInteger decode(byte[] bytes, Format format) {
        return switch (format) {
            case B -> new BigInteger(1, bytes);
            case F -> new BigInteger(bytes);
            case P -> fromPacked(bytes);
            case U -> fromUnpacked(bytes);
            case A, W, G -> throw new IllegalArgumentException(format + " is no integer format");
        };
    }

    private static byte[] toBinary(BigInteger number, int size) {
        byte[] minimal = number.toByteArray();
        byte[] bytes = new byte[size];
        Arrays.fill(bytes, (byte) (number.signum() < 0 ? -1 : 0));
        int significant = Math.min(size, minimal.length);
        System.arraycopy(minimal, minimal.length - significant, bytes, size - significant, significant);
        return bytes;
    }

    private static BigInteger fromPacked(byte[] bytes) {
        String nibbles = HexFormat.of().formatHex(bytes);
        char sign = nibbles.charAt(nibbles.length() - 1);
        BigInteger magnitude = new BigInteger(nibbles.substring(0, nibbles.length() - 1));
        // Clients leave the unused slots of a record buffer as binary zeros.
        if (Character.isDigit(sign) && (sign != '0' || magnitude.signum() != 0)) {
            throw new NumberFormatException();
        }
        return sign == 'b' || sign == 'd' ? magnitude.negate() : magnitude;
    }

    private static byte[] toUnpacked(BigInteger number, int size) {
        byte[] bytes = digits(number, size).getBytes(US_ASCII);
        bytes[size - 1] = (byte) (bytes[size - 1] | (number.signum() < 0 ? NEGATIVE_ZONE : 0));
        return bytes;
    }

    private static BigInteger fromUnpacked(byte[] bytes) {
        if (Arrays.equals(bytes, new byte[bytes.length])) {
            return BigInteger.ZERO;
        }
        byte[] digits = bytes.clone();
        int last = digits.length - 1;
        int punched = OVERPUNCHED.indexOf(digits[last]);
        boolean negative = hasMinus(digits[last] & 0xFF);
        digits[last] =
                (byte) (punched >= 0 ? '0' + punched % 10 : negative ? digits[last] & ~NEGATIVE_ZONE : digits[last]);
        for (byte digit : digits) {
            if (digit < '0' || digit > '9') {
                throw new NumberFormatException();
            }
        }
        BigInteger magnitude = new BigInteger(new String(digits, US_ASCII));
        return negative ? magnitude.negate() : magnitude;
    }

    /** Whether the last byte of an unpacked number, in ASCII or EBCDIC, makes that negative. */
    public static boolean hasMinus(int last) {
        return (last >= 'p' && last <= 'y') || OVERPUNCHED.indexOf(last) >= 10 || last >> 4 == 0xB || last >> 4 == 0xD;
    }

    /** From an unpacked number in ASCII to one in EBCDIC. */
    public static byte[] toZoned(byte[] unpacked) {
        byte[] zoned = new byte[unpacked.length];
        for (int i = 0; i < zoned.length; i++) {
            zoned[i] = (byte) ((unpacked[i] > '9' ? 0xD0 : 0xF0) | (unpacked[i] & 0x0F));
        }
        return zoned;
    }

    /** From an unpacked number in EBCDIC, with any of its signs, to one in ASCII. Binary zeros stay. */
    public static byte[] fromZoned(byte[] zoned) {
        byte[] digits = new byte[zoned.length];
        if (Arrays.equals(zoned, digits)) {
            return digits;
        }
        for (int i = 0; i < zoned.length; i++) {
            int zone = (zoned[i] & 0xF0) >> 4;
            if (zone < (i == zoned.length - 1 ? 0xA : 0xF) || (zoned[i] & 0x0F) > 9) {
                throw new NumberFormatException();
            }
            digits[i] = (byte) ((zone == 0xB || zone == 0xD ? 'p' : '0') | (zoned[i] & 0x0F));
        }
        return digits;
    }

    /** Gives a packed number that is not negative the sign F, as Adabas on a mainframe does. It changes the array. */
    public static byte[] withSignF(byte[] packed) {
        int last = packed.length - 1;
        packed[last] = (byte) ((packed[last] & 0x0F) == 0x0C ? packed[last] | 0x0F : packed[last]);
        return packed;
    }

    private static String digits(BigInteger number, int count) {
        String digits = number.abs().toString();
        return "0".repeat(count - digits.length()) + digits;
    }
}
