package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.DateTimeMask;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.HexFloats;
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
            double value = field.format() == Format.G ? StoredValues.floating(stored) : floating(field, stored, length);
            if (dialect.architecture().hexFloats()) {
                return inOrder(
                        HexFloats.write(value, length)
                                .orElseThrow(() -> new ResponseException(ResponseCode.NO_FIT, 0, field.name())),
                        dialect);
            }
            ByteBuffer bytes = ByteBuffer.allocate(length).order(dialect.order());
            return (length == Float.BYTES ? bytes.putFloat((float) value) : bytes.putDouble(value)).array();
        }
        if (isRaw(field)) {
            return textToBuffer(field, Numbers.encode(StoredValues.number(stored), Format.B, field.length()), dialect);
        }
        if (!field.format().isText()) {
            return toBuffer(
                    field,
                    converted(field, superdescriptor(field, StoredValues.number(stored), dialect, true), dialect, true),
                    dialect);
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

    /** The bytes of a binary superdescriptor are converted like those of an alphanumeric one. */
    private static BigInteger superdescriptor(
            FieldDefinition field, BigInteger number, Dialect dialect, boolean toCaller) {
        if (!SuperdescriptorText.isNeeded(field, dialect.architecture()) || !Format.B.holds(number, field.length())) {
            return number;
        }
        CallersText parts = new SuperdescriptorText(field, dialect.architecture());
        byte[] bytes = Numbers.encode(number, Format.B, field.length());
        return new BigInteger(1, toCaller ? parts.toCaller(bytes) : parts.toStored(bytes));
    }

    CallersText textOf(FieldDefinition field, Dialect dialect) {
        return CallersText.of(field, format, dialect.architecture());
    }

    private byte[] textToBuffer(FieldDefinition field, byte[] stored, Dialect dialect) {
        CallersText text = textOf(field, dialect);
        if (length > 0) {
            return text.toCaller(stored, length);
        } else if (length == OWN_LENGTH) {
            return text.toCaller(stored);
        }
        boolean getsBlank = stored.length == 0
                && !field.has(FieldOption.NB)
                && prefixBytes(field) == 1
                && (format == Format.A || dialect.architecture().wide().equals(UTF_8));
        return prefixed(field, text.toCaller(getsBlank ? new byte[] {' '} : stored), dialect);
    }

    byte[] toBuffer(FieldDefinition field, BigInteger number, Dialect dialect) {
        // In a wide encoding, each digit takes several of the caller's bytes.
        int size = Math.max(
                format == Format.W
                        ? length / " ".getBytes(dialect.architecture().wide()).length
                        : length,
                1);
        while (!format.holds(number, size)) {
            require(length == 0 && ++size <= format.maxLength(), field);
        }
        byte[] bytes = inCallersOrder(field, Numbers.encode(number, format, size), dialect);
        Architecture caller = dialect.architecture();
        if (format.isText()) {
            return textToBuffer(field, StoredValues.ofText(bytes), dialect);
        } else if (format == Format.U && caller.ebcdic()) {
            bytes = Numbers.toZoned(bytes);
        } else if (format == Format.P && caller.signF()) {
            bytes = Numbers.withSignF(bytes);
        }
        return length > 0 ? bytes : prefixed(field, bytes, dialect);
    }

    boolean isInCallersOrder(FieldDefinition field) {
        return format == Format.F || (format == Format.B && !field.has(FieldOption.HF));
    }

    private byte[] inCallersOrder(FieldDefinition field, byte[] bytes, Dialect dialect) {
        return isInCallersOrder(field) ? inOrder(bytes, dialect) : bytes;
    }

    private static byte[] inOrder(byte[] bytes, Dialect dialect) {
        if (dialect.order().equals(ByteOrder.BIG_ENDIAN)) {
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
            return StoredValues.ofNumber(
                    new BigInteger(1, Arrays.copyOf(textOf(field, dialect).toStored(bytes), field.length())));
        }
        if (format == Format.G) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes).order(dialect.order());
            double value = dialect.architecture().hexFloats()
                    ? HexFloats.read(inOrder(bytes, dialect))
                    : bytes.length == Float.BYTES ? buffer.getFloat() : buffer.getDouble();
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
                ? StoredValues.ofText(field, textOf(field, dialect).toStored(bytes))
                : StoredValues.ofNumber(converted(
                        field, superdescriptor(field, number(field, bytes, dialect), dialect, false), dialect, false));
    }

    BigInteger number(FieldDefinition field, byte[] bytes, Dialect dialect) {
        require(!format.isText() && format != Format.G, field);
        try {
            return bytes.length == 0
                    ? BigInteger.ZERO
                    : Numbers.decode(
                            format == Format.U && dialect.architecture().ebcdic()
                                    ? Numbers.fromZoned(bytes)
                                    : inCallersOrder(field, bytes, dialect),
                            format);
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
