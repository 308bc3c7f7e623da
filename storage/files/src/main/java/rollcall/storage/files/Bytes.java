package rollcall.storage.files;

import java.util.Arrays;

/** A growing array, like a {@link ByteArrayOutputStream} that takes no lock and can be written in place. For one thread. */
public final class Bytes {
    private byte[] array;
    private int size;

    public Bytes(int expected) {
        array = new byte[expected];
    }

    /** Adds so many bytes of any content, and returns the offset of the first. */
    public int extend(int length) {
        if (length > array.length - size) {
            array = Arrays.copyOf(array, Math.max(size + length, 2 * array.length));
        }
        size += length;
        return size - length;
    }

    public void write(int value) {
        int at = extend(1);
        array[at] = (byte) value;
    }

    public void writeBytes(byte[] bytes) {
        int at = extend(bytes.length);
        System.arraycopy(bytes, 0, array, at, bytes.length);
    }

    /** The backing array, which is replaced when more room is needed. */
    public byte[] array() {
        return array;
    }

    public int size() {
        return size;
    }

    public void cutTo(int length) {
        size = length;
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(array, size);
    }
}
