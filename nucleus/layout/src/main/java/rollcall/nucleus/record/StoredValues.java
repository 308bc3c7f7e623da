package rollcall.nucleus.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;

/**
 * The one stored form of a value. Text has no trailing blanks, and in a file with a {@link CodePage} is in the stored bytes of that; a number of any format is two's complement in as few bytes as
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

    /** Text as this field keeps it. */
    public static byte[] ofText(FieldDefinition field, byte[] text) {
        return field.has(FieldOption.NB) ? text : ofText(text);
    }

    /** Format G is stored as a double. */
    public static byte[] ofFloat(double number) {
        return number == 0
                ? NULL
                : ByteBuffer.allocate(Double.BYTES).putDouble(number).array();
    }

    public static double floating(byte[] stored) {
        return stored.length == 0 ? 0 : ByteBuffer.wrap(stored).getDouble();
    }

    /** Cuts or pads text to a size. */
    public static byte[] padded(byte[] text, int size) {
        byte[] padded = Arrays.copyOf(text, size);
        Arrays.fill(padded, Math.min(text.length, size), size, (byte) ' ');
        return padded;
    }

    public static byte[] ofNumber(BigInteger number) {
        return number.signum() == 0 ? NULL : number.toByteArray();
    }

    public static BigInteger number(byte[] stored) {
        return stored.length == 0 ? BigInteger.ZERO : new BigInteger(stored);
    }

    /** The characters of a value of format A or W. */
    public static String text(FieldDefinition field, byte[] stored) {
        CodePage page = field.codePage();
        return page == null ? new String(stored, UTF_8) : page.textOfStored(stored);
    }

    /** A value of format A or W as a file without a code page would keep it. */
    public static byte[] inUtf8(FieldDefinition field, byte[] stored) {
        return field.codePage() == null ? stored : text(field, stored).getBytes(UTF_8);
    }

    /** The bytes of a value of format A or W, in its file's code page. */
    public static byte[] ownBytes(FieldDefinition field, byte[] stored) {
        CodePage page = field.codePage();
        return page == null ? stored : page.toStored().inverse().map(stored);
    }

    public static boolean isUtf8(byte[] value) {
        return Arrays.equals(new String(value, UTF_8).getBytes(UTF_8), value);
    }

    /** Whether a program may store this value in the field. */
    public static boolean fits(FieldDefinition field, byte[] value) {
        if (field.format() == Format.G) {
            double number = floating(value);
            return field.length() == Double.BYTES || (float) number == number || Double.isNaN(number);
        }
        return field.format().isText()
                ? value.length <= (field.has(FieldOption.FI) ? field.length() : field.maxLength())
                : field.format().holds(number(value), field.capacity());
    }
}
