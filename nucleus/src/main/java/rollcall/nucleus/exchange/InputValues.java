package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.regex.Pattern;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.store.Isns;
import rollcall.operator.cards.BadValueException;

/** Converts the text of a data file to stored values. Nothing is cut or rounded: a misfit is a {@link BadValueException}. */
record InputValues(boolean longText) {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?[0-9]{1,400}");

    byte[] of(FieldDefinition field, String text) {
        if (field.format().isText()) {
            if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
                throw misfit(field, "the text has half of a surrogate pair");
            }
            return ofBytes(field, text.getBytes(UTF_8));
        }
        String digits = text.replace('\u00A0', ' ').strip();
        if (digits.isEmpty()) {
            return StoredValues.NULL;
        }
        if (field.format() == Format.G) {
            return ofFloat(field, digits);
        }
        if (!WHOLE_NUMBER.matcher(digits).matches()) {
            throw misfit(
                    field,
                    quoted(text) + " is not a whole number"
                            + (digits.matches("[+-]?[0-9]*[.,][0-9.,]+")
                                    ? "; an FDT knows no decimals, so write 1250 for 12.50, without separators"
                                    : ""));
        }
        BigInteger number = new BigInteger(digits);
        if (!field.format().holds(number, field.capacity())) {
            throw misfit(
                    field,
                    quoted(digits) + " does not fit length " + field.capacity() + " of format " + field.format());
        }
        return StoredValues.ofNumber(number);
    }

    private static byte[] ofFloat(FieldDefinition field, String text) {
        if (!text.matches("[+-]?(([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]+)?|Infinity)|NaN")) {
            throw misfit(field, quoted(text) + " is not a number with a decimal point");
        }
        double number = field.length() == Float.BYTES ? Float.parseFloat(text) : Double.parseDouble(text);
        if (Double.isInfinite(number) && !text.endsWith("Infinity")) {
            throw misfit(field, quoted(text) + " is too large for length " + field.length() + " of format G");
        }
        return StoredValues.ofFloat(number);
    }

    byte[] ofBytes(FieldDefinition field, byte[] text) {
        byte[] value = StoredValues.ofText(field, text);
        int most = longText && !field.has(FieldOption.FI) ? field.maxLength() : field.capacity();
        if (value.length > most) {
            throw misfit(
                    field,
                    quoted(new String(value, UTF_8)) + " has " + value.length + " bytes, and the field holds " + most);
        }
        return value;
    }

    static long isn(String text) {
        long isn = text.strip().matches("[0-9]{1,10}") ? Long.parseLong(text.strip()) : 0;
        if (!Isns.isValid(isn)) {
            throw new BadValueException("ISN " + quoted(text) + " is not a number from 1 to " + Isns.MAX);
        }
        return isn;
    }

    static BadValueException misfit(FieldDefinition field, String cause) {
        return new BadValueException("field " + field.name()
                + (field.longName().isEmpty() ? "" : " (" + field.longName() + ")") + ": " + cause);
    }

    static String quoted(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
    }
}
