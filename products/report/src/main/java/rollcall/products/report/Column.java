package rollcall.products.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.CommandText;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * How the values of a field are shown. Those of TEXT, NAME and HEX are strings, and all others longs.
 *
 * @param name as on cards, and in CSV and JSON
 * @param scale how many digits of a number lie behind its point
 * @param decimals how many of those are shown
 */
public record Column(String name, String title, Type type, int width, int scale, int decimals) {
    private static final int SECONDS_OF_DAY = 86_400;
    private static final Charset EBCDIC = Charset.forName("IBM037");

    /** What a value stands for. */
    public enum Type {
        TEXT,
        /** Text that has been cut to the column's width, and so is compared with as much of a rule's. */
        NAME,
        /** Bytes, as their digits. */
        HEX,
        NUMBER,
        /** Local seconds since 1970; for a key, those of midnight. */
        DATE,
        /** Local seconds since 1970; for a key, since midnight. */
        TIME,
        /** Of the day. */
        HOUR
    }

    public static Column of(String name, String title, Type type, int width) {
        return new Column(name, title, type, width, 0, 0);
    }

    public static Column text(String name, String title, int width) {
        return of(name, title, Type.TEXT, width);
    }

    public static Column number(String name, String title, int width) {
        return of(name, title, Type.NUMBER, width);
    }

    /** Of microseconds. */
    public static Column seconds(String name, String title, int decimals) {
        return new Column(name, title, Type.NUMBER, decimals + 4, 6, decimals);
    }

    public boolean isText() {
        return type == Type.TEXT || type == Type.NAME || type == Type.HEX;
    }

    Column renamed(String newName, String newTitle, int newDecimals) {
        return new Column(newName, newTitle, type, width + Math.max(0, newDecimals - decimals + 1), scale, newDecimals);
    }

    /** A value as a report has it: a string, or a decimal number. */
    Object cell(Object value) {
        if (!(value instanceof Long number)) {
            return value;
        }
        return switch (type) {
            case DATE ->
                LocalDate.ofEpochDay(Math.floorDiv(number, SECONDS_OF_DAY)).toString();
            case TIME ->
                DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(Math.floorMod(number, SECONDS_OF_DAY)));
            case HOUR -> LocalTime.of(number.intValue(), 0).toString();
            default -> BigDecimal.valueOf(number, scale).setScale(decimals, RoundingMode.DOWN);
        };
    }

    /**
     * The value that a card means.
     *
     * @throws BadValueException if the field can have none such
     */
    Object parse(String literal) {
        String text = literal.startsWith("'") ? CommandText.unquoted(literal) : literal.toUpperCase(Locale.ROOT);
        boolean hex = literal.matches("(?i)X'([0-9A-F]{2})+'");
        if (literal.isEmpty() || (!hex && literal.contains("'") && !literal.matches("'([^']|'')*+'"))) {
            throw new BadValueException(
                    name + " needs a value such as " + example() + (literal.isEmpty() ? "" : ", not " + literal));
        }
        String digits = hex ? text.substring(2, text.length() - 1) : "";
        try {
            return switch (type) {
                case TEXT, NAME -> {
                    String whole = hex ? decode(HexFormat.of().parseHex(digits)) : text;
                    yield whole.substring(0, type == Type.NAME ? Math.min(width, whole.length()) : whole.length())
                            .stripTrailing();
                }
                case HEX ->
                    hex
                            ? digits
                            : HexFormat.of()
                                    .withUpperCase()
                                    .formatHex((text + " ".repeat(Math.max(0, width / 2 - text.length())))
                                            .getBytes(ISO_8859_1));
                case NUMBER -> hex ? Long.parseLong(digits, 16) : scaled(text);
                case DATE ->
                    LocalDate.parse(
                                            text,
                                            text.contains("-")
                                                    ? DateTimeFormatter.ISO_LOCAL_DATE
                                                    : DateTimeFormatter.BASIC_ISO_DATE)
                                    .toEpochDay()
                            * SECONDS_OF_DAY;
                case TIME ->
                    (long) LocalTime.parse(text.replaceFirst("^(\\d\\d)(\\d\\d)(\\d\\d)$", "$1:$2:$3")
                                    .replaceFirst("^\\d:", "0$0"))
                            .toSecondOfDay();
                case HOUR ->
                    (long) LocalTime.of(Integer.parseInt(text.replaceFirst(":00$", "")), 0)
                            .getHour();
            };
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new BadValueException(name + " needs a value such as " + example() + ", not " + literal);
        }
    }

    private long scaled(String text) {
        if (!text.matches("-?[0-9]{0,19}(\\.[0-9]{1,19})?")) {
            throw new NumberFormatException();
        }
        return new BigDecimal(text).movePointRight(scale).longValueExact();
    }

    /** A deck from a mainframe means EBCDIC, in which no letter or digit is below 128. */
    private static String decode(byte[] bytes) {
        return new String(bytes, bytes[0] < 0 || bytes[0] == 0x40 ? EBCDIC : ISO_8859_1);
    }

    private String example() {
        return switch (type) {
            case TEXT, NAME -> "ABC or 'a b'";
            case HEX -> "X'00000001'";
            case NUMBER -> scale == 0 ? "12" : "0.25, with at most " + scale + " decimals";
            case DATE -> "2030-12-31";
            case TIME -> "08:30:00";
            case HOUR -> "8";
        };
    }

    void write(Encoder body) {
        body.putText(name)
                .putText(title)
                .putText(type.name())
                .putInt(width)
                .putInt(scale)
                .putInt(decimals);
    }

    static Column read(ByteBuffer in) {
        return new Column(
                Decoder.text(in),
                Decoder.text(in),
                Type.valueOf(Decoder.text(in)),
                in.getInt(),
                in.getInt(),
                in.getInt());
    }
}
