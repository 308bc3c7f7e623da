package rollcall.nucleus.buffer;

import java.util.Arrays;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.Numbers;

/**
 * A field, or its count, in a form that needs no more than copying: text or an integer of a fixed length.
 *
 * @param swapped whether a caller with the low byte first gets it so
 */
record DirectField(int position, Span values, int length, Format format, boolean swapped) {
    DirectField(FieldDefinition field, Span values, Shape shape) {
        this(field.position(), values, shape.length(), shape.format(), shape.isInCallersOrder(field));
    }

    void putNull(byte[] out, int at) {
        if (format == Format.A) {
            Arrays.fill(out, at, at + length, (byte) ' ');
        } else {
            Numbers.encode(0, format, out, at, length);
        }
    }

    /** Writes a stored value over the null value. Returns false if it is a number that is negative, or does not fit. */
    boolean put(byte[] stored, int offset, int storedLength, byte[] out, int at, boolean lowFirst) {
        if (format == Format.A) {
            System.arraycopy(stored, offset, out, at, Math.min(storedLength, length));
            return true;
        }
        long number = storedLength > Long.BYTES || (storedLength > 0 && stored[offset] < 0) ? -1 : 0;
        for (int i = 0; i < storedLength && number >= 0; i++) {
            number = number << 8 | (stored[offset + i] & 0xFF);
        }
        return put(number, out, at, lowFirst);
    }

    boolean put(long number, byte[] out, int at, boolean lowFirst) {
        boolean fits = number >= 0 && Numbers.encode(number, format, out, at, length);
        for (int low = at, high = at + length - 1; lowFirst && swapped && low < high; low++, high--) {
            byte kept = out[low];
            out[low] = out[high];
            out[high] = kept;
        }
        return fits;
    }
}
