package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CodingErrorAction;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.DateTimeMask;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.svc.router.ResponseCode;

/**
 * How a value lies in a caller's buffer.
 *
 * @param length 0 for a value that follows a length that counts itself, or {@link #OWN_LENGTH}
 * @param mask the date-time mask that the caller sees, if it is not the field's own
 */
record Shape(int length, Format format, @Nullable DateTimeMask mask) {
    static final int BAD_LENGTH = 6;
    /** {@code *}: at its own length, without a prefix. */
    static final int OWN_LENGTH = -1;

    private static final int BAD_DATE = 21;

    Shape(int length, Format format) {
        this(length, format, null);
    }

    static Shape of(FieldDefinition field) {
        return new Shape(field.length(), field.format());
    }

    static boolean isLong(FieldDefinition field) {
        return field.has(FieldOption.LA) || field.has(FieldOption.LB);
    }

    /** Converts a stored value for the caller. Text is cut or padded; a number must fit. */
    byte[] toBuffer(FieldDefinition field, byte[] stored, Dialect dialect) {
        if (field.format() == Format.G && format == Format.F) {
            return toBuffer(field, whole(field, StoredValues.floating(stored)), dialect);
        }
        if (field.format() == Format.G || format == Format.G) {
            require(format == Format.G, field);
            ByteBuffer bytes = ByteBuffer.allocate(length).order(dialect.order());
            double value = field.format() == Format.G ? StoredValues.floating(stored) : floating(field, stored, length);
            return (length == Float.BYTES ? bytes.putFloat((float) value) : bytes.putDouble(value)).array();
        }
        if (isRaw(field)) {
            return textToBuffer(field, Numbers.encode(StoredValues.number(stored), Format.B, field.length()), dialect);
        }
        if (!field.format().isText()) {
            return toBuffer(field, converted(field, StoredValues.number(stored), dialect, true), dialect);
        }
        require(format.isText(), field);
        return textToBuffer(field, stored, dialect);
    }

    /** One client takes format F for G and G for F. They convert, as long as no digit is lost. */
    private static BigInteger whole(FieldDefinition field, double value) {
        require(Double.isFinite(value) && value == Math.rint(value), field);
        return new BigDecimal(value).toBigInteger();
    }

    private static double floating(FieldDefinition field, byte[] stored, int size) {
        require(field.format() == Format.F, field);
        BigInteger number = StoredValues.number(stored);
        double value = size == Float.BYTES ? number.floatValue() : number.doubleValue();
        require(whole(field, value).equals(number), field);
        return value;
    }

    /** A binary superdescriptor as format A is its bytes, not its digits. */
    private boolean isRaw(FieldDefinition field) {
        return field.isDerived() && field.format() == Format.B && format.isText();
    }

    private boolean isRecoded(Dialect dialect) {
        return format == Format.W && !dialect.wide().equals(UTF_8);
    }

    /** A character that the caller's encoding lacks becomes a question mark. */
    private byte[] recodedToBuffer(FieldDefinition field, String text, Dialect dialect) {
        if (length <= 0) {
            byte[] bytes = text.getBytes(dialect.wide());
            return length == OWN_LENGTH ? bytes : prefixed(field, bytes, dialect);
        }
        ByteBuffer bytes = ByteBuffer.allocate(length);
        dialect.wide()
                .newEncoder()
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .encode(CharBuffer.wrap(text), bytes, true);
        byte[] blank = " ".getBytes(dialect.wide());
        while (bytes.remaining() >= blank.length) {
            bytes.put(blank);
        }
        return bytes.array();
    }

    private static byte[] recodedToStored(FieldDefinition field, byte[] bytes, Dialect dialect) {
        try {
            return dialect.wide()
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .getBytes(UTF_8);
        } catch (CharacterCodingException e) {
            throw new ResponseException(ResponseCode.BAD_VALUE, 0, field.name());
        }
    }

    private byte[] textToBuffer(FieldDefinition field, byte[] text, Dialect dialect) {
        if (isRecoded(dialect)) {
            return recodedToBuffer(field, new String(text, UTF_8), dialect);
        }
        if (length <= 0) {
            return length == OWN_LENGTH
                    ? text
                    : prefixed(
                            field,
                            text.length == 0 && !field.has(FieldOption.NB) && prefixBytes(field) == 1
                                    ? new byte[] {' '}
                                    : text,
                            dialect);
        }
        int end = Math.min(length, text.length);
        // Unicode is never cut inside a character.
        while (format == Format.W && end > 0 && end < text.length && (text[end] & 0xC0) == 0x80) {
            end--;
        }
        return StoredValues.padded(Arrays.copyOf(text, end), length);
    }

    byte[] toBuffer(FieldDefinition field, BigInteger number, Dialect dialect) {
        int size = Math.max(length, 1);
        while (!format.holds(number, size)) {
            require(length == 0 && ++size <= format.maxLength(), field);
        }
        byte[] bytes = inCallersOrder(field, Numbers.encode(number, format, size), dialect);
        return length > 0 ? bytes : prefixed(field, bytes, dialect);
    }

    boolean isInCallersOrder(FieldDefinition field) {
        return format == Format.F || (format == Format.B && !field.has(FieldOption.HF));
    }

    private byte[] inCallersOrder(FieldDefinition field, byte[] bytes, Dialect dialect) {
        if (!isInCallersOrder(field) || dialect.order().equals(ByteOrder.BIG_ENDIAN)) {
            return bytes;
        }
        byte[] swapped = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            swapped[i] = bytes[bytes.length - 1 - i];
        }
        return swapped;
    }

    private static int prefixBytes(FieldDefinition field) {
        return field.has(FieldOption.LB) ? Integer.BYTES : field.has(FieldOption.LA) ? Short.BYTES : 1;
    }

    private static byte[] prefixed(FieldDefinition field, byte[] value, Dialect dialect) {
        int width = prefixBytes(field);
        // In the caller's encoding, a value can be longer than its prefix can say.
        require((long) width + value.length < 1L << (Byte.SIZE * width), field);
        ByteBuffer bytes = ByteBuffer.allocate(width + value.length).order(dialect.order());
        switch (width) {
            case 1 -> bytes.put((byte) bytes.capacity());
            case Short.BYTES -> bytes.putShort((short) bytes.capacity());
            default -> bytes.putInt(bytes.capacity());
        }
        return bytes.put(value).array();
    }

    /** Takes the bytes of the next value out of a buffer, which has the caller's byte order. */
    byte[] take(FieldDefinition field, ByteBuffer buffer, ResponseCode tooShort) {
        int width = length > 0 ? 0 : prefixBytes(field);
        if (width > buffer.remaining()) {
            throw new ResponseException(tooShort, 0, field.name());
        }
        int size = switch (width) {
            case 0 -> length;
            case 1 -> Byte.toUnsignedInt(buffer.get()) - width;
            case Short.BYTES -> Short.toUnsignedInt(buffer.getShort()) - width;
            default -> buffer.getInt() - width;
        };
        if (size < 0
                || (width > 0 && size > (format.isText() && isLong(field) ? field.maxLength() : format.maxLength()))) {
            throw new ResponseException(ResponseCode.BAD_VALUE, 0, field.name());
        }
        return take(field, buffer, size, tooShort);
    }

    static byte[] take(FieldDefinition field, ByteBuffer buffer, long size, ResponseCode tooShort) {
        if (size < 0 || size > buffer.remaining()) {
            throw new ResponseException(tooShort, 0, field.name());
        }
        byte[] bytes = new byte[(int) size];
        buffer.get(bytes);
        return bytes;
    }

    /** Converts a caller's value to the stored form, whatever its size. */
    byte[] toStored(FieldDefinition field, byte[] bytes, Dialect dialect) {
        if (isRaw(field)) {
            return StoredValues.ofNumber(new BigInteger(1, Arrays.copyOf(bytes, field.length())));
        }
        if (format == Format.G) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes).order(dialect.order());
            double value = bytes.length == Float.BYTES ? buffer.getFloat() : buffer.getDouble();
            require(field.format() == Format.G || field.format() == Format.F, field);
            return field.format() == Format.G
                    ? StoredValues.ofFloat(value)
                    : StoredValues.ofNumber(whole(field, value));
        }
        if (field.format() == Format.G) {
            BigInteger number = number(field, bytes, dialect);
            require(format == Format.F && whole(field, number.doubleValue()).equals(number), field);
            return StoredValues.ofFloat(number.doubleValue());
        }
        require(field.format().isText() == format.isText(), field);
        return format.isText()
                ? StoredValues.ofText(field, isRecoded(dialect) ? recodedToStored(field, bytes, dialect) : bytes)
                : StoredValues.ofNumber(converted(field, number(field, bytes, dialect), dialect, false));
    }

    BigInteger number(FieldDefinition field, byte[] bytes, Dialect dialect) {
        require(!format.isText() && format != Format.G, field);
        try {
            return bytes.length == 0 ? BigInteger.ZERO : Numbers.decode(inCallersOrder(field, bytes, dialect), format);
        } catch (NumberFormatException e) {
            throw new ResponseException(ResponseCode.BAD_VALUE, 0, field.name());
        }
    }

    /** Between the field's mask in UTC and the caller's mask in the caller's zone. What is written must be a real date. */
    private BigInteger converted(FieldDefinition field, BigInteger number, Dialect dialect, boolean toCaller) {
        DateTimeMask own = field.traits().mask();
        if (own == null || number.signum() == 0 || (toCaller && mask == null && !field.has(FieldOption.TZ))) {
            return number;
        }
        DateTimeMask callers = mask == null ? own : mask;
        ZoneId zone = field.has(FieldOption.TZ) ? dialect.zone() : ZoneOffset.UTC;
        try {
            return toCaller
                    ? callers.encode(own.decode(number)
                            .atZone(ZoneOffset.UTC)
                            .withZoneSameInstant(zone)
                            .toLocalDateTime())
                    : own.encode(callers.decode(number)
                            .atZone(zone)
                            .withZoneSameInstant(ZoneOffset.UTC)
                            .toLocalDateTime());
        } catch (DateTimeException e) {
            throw new ResponseException(ResponseCode.NO_FIT, BAD_DATE, field.name());
        }
    }

    static void require(boolean fits, FieldDefinition field) {
        if (!fits) {
            throw new ResponseException(ResponseCode.NO_FIT, 0, field.name());
        }
    }
}
