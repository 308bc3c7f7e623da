package rollcall.nucleus.buffer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.svc.router.ResponseCode;

/** How a value lies in a caller's buffer. Length 0 means behind a length byte that counts itself. */
record Shape(int length, Format format) {
    static final int BAD_LENGTH = 6;

    static Shape of(FieldDefinition field) {
        return new Shape(field.length(), field.format());
    }

    /** Converts a stored value for the caller. Text is cut or padded; a number must fit. */
    byte[] toBuffer(FieldDefinition field, byte[] stored) {
        if (field.format() != Format.A) {
            return toBuffer(field, StoredValues.number(stored));
        }
        if (format != Format.A) {
            throw noFit(field);
        }
        return prefixed(padded(stored, length > 0 ? length : Math.max(stored.length, 1)));
    }

    byte[] toBuffer(FieldDefinition field, BigInteger number) {
        int size = Math.max(length, 1);
        while (!format.holds(number, size)) {
            if (length > 0 || ++size > format.maxLength()) {
                throw noFit(field);
            }
        }
        return prefixed(
                switch (format) {
                    case A -> padded(number.toString().getBytes(US_ASCII), size);
                    case B, F -> Numbers.toBinary(number, size);
                    case P -> Numbers.toPacked(number, size);
                    case U -> Numbers.toUnpacked(number, size);
                });
    }

    private static byte[] padded(byte[] text, int size) {
        byte[] padded = Arrays.copyOf(text, size);
        Arrays.fill(padded, Math.min(text.length, size), size, (byte) ' ');
        return padded;
    }

    private byte[] prefixed(byte[] value) {
        return length > 0
                ? value
                : ByteBuffer.allocate(value.length + 1)
                        .put((byte) (value.length + 1))
                        .put(value)
                        .array();
    }

    /** Takes the bytes of the next value out of a buffer. */
    byte[] take(FieldDefinition field, ByteBuffer buffer, ResponseCode tooShort) {
        int size = length > 0 || !buffer.hasRemaining() ? Math.max(length, 1) : Byte.toUnsignedInt(buffer.get()) - 1;
        if (size < 0 || size > format.maxLength()) {
            throw new ResponseException(ResponseCode.BAD_VALUE, 0, field.name());
        }
        if (size > buffer.remaining()) {
            throw new ResponseException(tooShort, 0, field.name());
        }
        byte[] bytes = new byte[size];
        buffer.get(bytes);
        return bytes;
    }

    /** Converts a caller's value to the stored form, whatever its size. */
    byte[] toStored(FieldDefinition field, byte[] bytes) {
        if ((field.format() == Format.A) != (format == Format.A)) {
            throw noFit(field);
        }
        try {
            return bytes.length == 0
                    ? StoredValues.NULL
                    : switch (format) {
                        case A -> StoredValues.ofText(bytes);
                        case B, F -> StoredValues.ofNumber(Numbers.fromBinary(bytes, format == Format.F));
                        case P -> StoredValues.ofNumber(Numbers.fromPacked(bytes));
                        case U -> StoredValues.ofNumber(Numbers.fromUnpacked(bytes));
                    };
        } catch (NumberFormatException e) {
            throw new ResponseException(ResponseCode.BAD_VALUE, 0, field.name());
        }
    }

    static ResponseException noFit(FieldDefinition field) {
        return new ResponseException(ResponseCode.NO_FIT, 0, field.name());
    }
}
