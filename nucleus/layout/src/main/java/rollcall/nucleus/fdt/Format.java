package rollcall.nucleus.fdt;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;
import org.agrona.AsciiEncoding;

/** The data formats, with the lengths that each allows. Length 0 means variable. */
public enum Format {
    /** Alphanumeric. */
    A(253),
    /** Unicode, as UTF-8. */
    W(253),
    /** IEEE floating point. */
    G(8),
    /** Unsigned binary. */
    B(126),
    /** Two's complement. */
    F(8),
    /** Packed decimal. */
    P(15),
    /** Unpacked decimal. */
    U(29);

    private final int maxLength;

    Format(int maxLength) {
        this.maxLength = maxLength;
    }

    public static Optional<Format> of(String letter) {
        return Stream.of(values())
                .filter(format -> format.name().equals(letter))
                .findFirst();
    }

    public int maxLength() {
        return maxLength;
    }

    public boolean isText() {
        return this == A || this == W;
    }

    public boolean allows(int length) {
        return length <= maxLength
                && (this != F || Integer.bitCount(length) == 1)
                && (this != G || length == 4 || length == 8);
    }

    /** Whether a number can be written in this numeric format in so many bytes. */
    public boolean holds(BigInteger number, int length) {
        return switch (this) {
            case A, W -> number.toString().length() <= length;
            case G -> false;
            case B -> number.signum() >= 0 && number.bitLength() <= 8 * length;
            case F -> number.bitLength() < 8 * length;
            case P -> digitsOf(number) < 2 * length;
            case U -> digitsOf(number) <= length;
        };
    }

    private static int digitsOf(BigInteger number) {
        return number.bitLength() < Long.SIZE - 1
                ? AsciiEncoding.digitCount(Math.abs(number.longValue()))
                : number.abs().toString().length();
    }
}
