package rollcall.nucleus.record;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The one stored form of a value. Text has no trailing blanks; a number of any format is two's complement in as few bytes as
 * it needs. The null value, blank or zero, has no bytes.
 */
public final class StoredValues {
    @SuppressWarnings("MutablePublicArray")
    public static final byte[] NULL = {};

    private StoredValues() {}

    public static byte[] ofText(byte[] text) {
        int end = text.length;
        while (end > 0 && text[end - 1] == ' ') {
            end--;
        }
        return end == text.length ? text : Arrays.copyOf(text, end);
    }

    public static byte[] ofNumber(BigInteger number) {
        return number.signum() == 0 ? NULL : number.toByteArray();
    }

    public static BigInteger number(byte[] stored) {
        return stored.length == 0 ? BigInteger.ZERO : new BigInteger(stored);
    }
}
