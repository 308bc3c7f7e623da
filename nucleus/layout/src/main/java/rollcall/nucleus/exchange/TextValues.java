package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.DateTimeMask;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;

/** Converts between stored values and the text of a data file. Nothing is cut or rounded: a misfit is a {@link BadValueException}. */
public final class TextValues {
    static final String CODE_PAGE_HINT = "; with --code-page, or FACODE, the file keeps one byte for each character";

    private static final int SURE_DIGITS = 18;
    private static final Pattern ISO_TIME =
            Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9:.]+)?|[0-9]{2}:[0-9:.]+");

    final Numerals numerals;
    private final boolean longText;
    private final boolean exponents;
    private boolean hint = true;

    TextValues(boolean longText, Numerals numerals, boolean exponents) {
        this.longText = longText;
        this.numerals = numerals;
        this.exponents = exponents;
    }

    /** For text that a program has written, with a decimal point. */
    public static TextValues strict(boolean longText) {
        return new TextValues(longText, new Numerals(Optional.of('.'), Optional.empty()), true);
    }

    /** For a caller that has no such option. */
    public TextValues withoutHint() {
        hint = false;
        return this;
    }

    public byte[] of(FieldDefinition field, String text) {
        if (field.format().isText()) {
            if (hasLoneSurrogate(text)) {
                throw loneSurrogate(field);
            }
            return ofStored(field, storedOf(field, text));
        }
        String digits = text.replace('\u00A0', ' ').strip();
        try {
            if (digits.isEmpty()) {
                return StoredValues.NULL;
            }
            if (field.format() == Format.G) {
                return digits.matches("[+-]?Infinity|NaN")
                        ? StoredValues.ofFloat(Double.parseDouble(digits))
                        : ofFloat(field, numerals.parse(digits, true, true));
            }
            return ofNumber(field, decimal(field, field.traits().mask() == null ? digits : Dates.inIsoForm(digits)));
        } catch (BadValueException e) {
            throw misfit(field, quoted(digits) + " " + e.reason());
        }
    }

    static byte[] storedOf(FieldDefinition field, String text) {
        CodePage page = field.codePage();
        return page == null
                ? text.getBytes(UTF_8)
                : page.storedOf(text)
                        .orElseThrow(() ->
                                misfit(field, quoted(text) + " has a character that the code page " + page + " lacks"));
    }

    /** Converts a piece of text from the stored form of one field to that of another. Neither length is checked. */
    public static byte[] recoded(FieldDefinition from, FieldDefinition to, byte[] stored) {
        if (Objects.equals(from.codePage(), to.codePage())) {
            return stored;
        }
        CodePage page = to.codePage();
        if (from.has(FieldOption.NV) && to.has(FieldOption.NV)) {
            return page == null
                    ? StoredValues.ownBytes(from, stored)
                    : page.toStored().map(StoredValues.ownBytes(from, stored));
        }
        if (!isText(from, stored)) {
            throw misfit(to, from.label() + " has bytes that are no text");
        }
        return storedOf(to, StoredValues.text(from, stored));
    }

    /** Like {@link #recoded}, for a value of any length. */
    static void recode(FieldDefinition from, FieldDefinition to, InputStream stored, OutputStream out)
            throws IOException {
        if (Objects.equals(from.codePage(), to.codePage())) {
            stored.transferTo(out);
        } else if (from.has(FieldOption.NV) && to.has(FieldOption.NV)) {
            TextStreams.ownBytes(from, stored).transferTo(TextStreams.fromOwnBytes(to, out));
        } else {
            TextStreams.inUtf8(from, stored).transferTo(TextStreams.fromUtf8(to, out));
        }
    }

    static BadValueException loneSurrogate(FieldDefinition field) {
        return misfit(field, "the text has half of a surrogate pair");
    }

    static boolean hasLoneSurrogate(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            if (Character.isSurrogate(text.charAt(i)) && Character.isBmpCodePoint(text.codePointAt(i))) {
                return true;
            }
        }
        return false;
    }

    private BigDecimal decimal(FieldDefinition field, String text) {
        if (text.length() <= SURE_DIGITS && Numerals.areDigits(text, 0, text.length())) {
            return BigDecimal.valueOf(Long.parseLong(text));
        }
        if (field.format() == Format.B && field.length() == 1 && text.matches("(?i)TRUE|FALSE")) {
            return text.equalsIgnoreCase("TRUE") ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        DateTimeMask mask = field.traits().mask();
        if (mask == null || !ISO_TIME.matcher(text).matches()) {
            try {
                return numerals.parse(text, exponents, field.traits().decimals() > 0);
            } catch (BadValueException e) {
                throw mask == null ? e : new BadValueException("is neither a number nor a date such as 2026-01-31");
            }
        }
        try {
            LocalDateTime time = text.contains("-")
                    ? LocalDateTime.parse(text.contains(":") ? text.replace(' ', 'T') : text + "T00:00")
                    : LocalTime.parse(text).atDate(mask == DateTimeMask.TIME ? LocalDate.EPOCH : LocalDate.MIN);
            if (!mask.decode(mask.encode(time)).equals(time)) {
                throw new BadValueException("is finer than the mask " + mask);
            }
            return new BigDecimal(mask.encode(time));
        } catch (DateTimeException e) {
            throw new BadValueException("is no date or time of the mask " + mask);
        }
    }

    private static byte[] ofNumber(FieldDefinition field, BigDecimal value) {
        int decimals = field.traits().decimals();
        BigDecimal shifted = value.movePointRight(decimals);
        if (shifted.scale() > 0 && shifted.stripTrailingZeros().scale() > 0) {
            throw new BadValueException(
                    decimals > 0
                            ? "has more than " + decimals + " decimal places"
                            : "is not a whole number; a DDM, or DEC=2 in the FDT, gives a field decimal places");
        }
        BigInteger number = shifted.toBigInteger();
        if (!field.format().holds(number, field.capacity())) {
            throw new BadValueException("does not fit length " + field.capacity() + " of format " + field.format()
                    + (decimals > 0 ? " with " + decimals + " decimal places" : ""));
        }
        return StoredValues.ofNumber(number);
    }

    /** A number fits if it reads back as it was written. */
    private static byte[] ofFloat(FieldDefinition field, BigDecimal value) {
        double number = field.length() == Float.BYTES
                ? Float.parseFloat(value.toString())
                : Double.parseDouble(value.toString());
        byte[] stored = StoredValues.ofFloat(number);
        if (Double.isInfinite(number)
                || (new BigDecimal(textOf(field, stored)).compareTo(value) != 0
                        && new BigDecimal(number)
                                        .round(new MathContext(value.precision()))
                                        .compareTo(value)
                                != 0)) {
            throw new BadValueException("does not fit length " + field.length() + " of format G without rounding");
        }
        return stored;
    }

    /** For bytes in the field's code page, if it has one. */
    public byte[] ofBytes(FieldDefinition field, byte[] own) {
        CodePage page = field.codePage();
        return ofStored(field, page == null ? own : page.toStored().map(own));
    }

    /** Checks text that is in its stored form, and takes off the blanks. */
    public byte[] ofStored(FieldDefinition field, byte[] text) {
        byte[] value = StoredValues.ofText(field, text);
        if (value.length > most(field)) {
            throw tooLong(field, value, value.length);
        }
        if (field.format() == Format.W && !StoredValues.isUtf8(value)) {
            throw notUnicode(field);
        }
        return value;
    }

    /** Like {@link #ofStored}, for an LB field and a value that may lie in segments. Returns what the record keeps. */
    public byte[] ofLarge(FieldDefinition field, byte[] value, LargeValues large) throws IOException {
        try {
            int length = field.has(FieldOption.NB) ? LargeValues.lengthOf(value) : lengthWithoutBlanks(value, large);
            if (length > most(field)) {
                throw tooLong(field, large.read(value, 0, LargeValues.SEGMENT_BYTES), length);
            }
            if (field.format() == Format.W && !TextStreams.isUtf8(large.open(value))) {
                throw notUnicode(field);
            }
            if (length <= LargeValues.SEGMENT_BYTES && LargeValues.fitsInline(large.read(value, 0, length))) {
                return large.read(value, 0, length);
            }
            return LargeValues.cut(value, length);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static int lengthWithoutBlanks(byte[] value, LargeValues large) {
        int end = LargeValues.lengthOf(value);
        while (end > 0) {
            int from = Math.max(0, end - LargeValues.SEGMENT_BYTES);
            end = from + StoredValues.ofText(large.read(value, from, end - from)).length;
            if (end > from) {
                break;
            }
        }
        return end;
    }

    private int most(FieldDefinition field) {
        return longText && !field.has(FieldOption.FI) ? field.maxLength() : field.capacity();
    }

    /** @param start the beginning of the value */
    public BadValueException tooLong(FieldDefinition field, byte[] start, long length) {
        return misfit(
                field,
                quoted(StoredValues.text(field, start)) + " has " + length + " bytes, and the field holds "
                        + most(field)
                        + (hint && length <= field.maxLength() && !field.has(FieldOption.FI)
                                ? "; --long-text accepts that"
                                : "")
                        + (field.format() == Format.A
                                        && start.length == length
                                        && StoredValues.text(field, start).length() <= most(field)
                                ? CODE_PAGE_HINT
                                : ""));
    }

    static BadValueException notUnicode(FieldDefinition field) {
        return misfit(field, "the text is not valid Unicode");
    }

    /** Whether a value of a record is too long to be handled in the heap. */
    static boolean isStreamed(FieldDefinition field, byte[] value) {
        return field.has(FieldOption.LB) && LargeValues.lengthOf(value) > LargeValues.SEGMENT_BYTES;
    }

    /** The bytes of a value that is not {@linkplain #isStreamed streamed}. */
    static byte[] whole(FieldDefinition field, byte[] value, LargeValues large) throws IOException {
        return field.has(FieldOption.LB) && LargeValues.isReference(value)
                ? large.open(value).readAllBytes()
                : value;
    }

    /** Whether a value of format A or W stands for characters, as every value in a code page does. */
    public static boolean isText(FieldDefinition field, byte[] value) {
        return field.codePage() != null || StoredValues.isUtf8(value);
    }

    /** A number has its decimal places. */
    public static String textOf(FieldDefinition field, byte[] value) {
        if (field.format() == Format.G) {
            double number = StoredValues.floating(value);
            return field.length() == Float.BYTES ? Float.toString((float) number) : Double.toString(number);
        }
        return field.format().isText()
                ? StoredValues.text(field, value)
                : new BigDecimal(StoredValues.number(value), field.traits().decimals()).toPlainString();
    }

    /** A field's long name, if that is wanted and names it alone. */
    static String headingOf(FieldDefinition field, Fdt fdt, DataOptions options) {
        boolean usable = options.text().longNames()
                && !field.longName().matches("(?i)ISN|" + Rejects.REASON)
                && fdt.labelled(field.longName()).equals(Optional.of(field));
        return usable ? field.longName() : field.name();
    }

    static long isn(String text) {
        long isn = text.strip().matches("[0-9]{1,10}") ? Long.parseLong(text.strip()) : 0;
        if (!Isns.isValid(isn)) {
            throw new BadValueException("ISN " + quoted(text) + " is not a number from 1 to " + Isns.MAX);
        }
        return isn;
    }

    public static BadValueException misfit(FieldDefinition field, String cause) {
        return new BadValueException("field " + field.label() + ": " + cause);
    }

    static String quoted(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
    }
}
