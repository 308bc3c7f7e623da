package rollcall.products.saf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;

/** The fields of an NSF subprogram's area. Text is filled with blanks, and numbers are high byte first. */
final class ParameterArea {
    /** Where one lies. */
    record Field(int offset, int length) {
        static Field first(int length) {
            return new Field(0, length);
        }

        Field next(int nextLength) {
            return new Field(offset + length, nextLength);
        }
    }

    private final byte[] bytes;

    /** @throws BadValueException if it ends before its last field does */
    ParameterArea(byte[] bytes, Field last, String subprogram) {
        this.bytes = bytes;
        if (bytes.length < last.offset() + last.length()) {
            throw new BadValueException(subprogram + " takes an area of " + (last.offset() + last.length()) + " bytes");
        }
    }

    String text(Field field) {
        return new String(bytes, field.offset(), field.length(), UTF_8)
                .replace('\0', ' ')
                .strip();
    }

    String upper(Field field) {
        return text(field).toUpperCase(Locale.ROOT);
    }

    /** Reads a password and blanks its field, so that no dump shows it. */
    String takeSecret(Field field) {
        String secret = text(field);
        put(field, "");
        return secret;
    }

    int number(Field field) {
        return new BigInteger(1, bytes, field.offset(), field.length()).intValue();
    }

    void put(Field field, String text) {
        put(field, StoredValues.padded(text.getBytes(UTF_8), field.length()));
    }

    void put(Field field, long number) {
        put(field, Numbers.encode(BigInteger.valueOf(number), Format.F, field.length()));
    }

    void put(Field field, byte[] content) {
        System.arraycopy(Arrays.copyOf(content, field.length()), 0, bytes, field.offset(), field.length());
    }
}
