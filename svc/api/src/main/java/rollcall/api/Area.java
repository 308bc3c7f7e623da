package rollcall.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Bytes outside the Java heap. An area stays valid across rollouts. Indexes count from its start, numbers are in the
 * machine's byte order, and reaching beyond it abends the program with S0C4.
 */
public interface Area {
    /** Where this area lies in the program's thread; 0 for common storage. */
    int offset();

    int length();

    int getInt(int index);

    void putInt(int index, int value);

    long getLong(int index);

    void putLong(int index, long value);

    byte[] getBytes(int index, int length);

    void putBytes(int index, byte[] bytes);

    /** Reads a UTF-8 field, without its trailing blanks or zeros. */
    default String getText(int index, int length) {
        byte[] bytes = getBytes(index, length);
        int end = length;
        while (end > 0 && (bytes[end - 1] == ' ' || bytes[end - 1] == 0)) {
            end--;
        }
        return new String(bytes, 0, end, UTF_8);
    }

    /**
     * Writes a UTF-8 field, padded with blanks.
     *
     * @throws IllegalArgumentException if the text does not fit
     */
    default void putText(int index, int length, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > length) {
            throw new IllegalArgumentException(bytes.length + " bytes of text do not fit a field of " + length);
        }
        byte[] field = Arrays.copyOf(bytes, length);
        Arrays.fill(field, bytes.length, length, (byte) ' ');
        putBytes(index, field);
    }
}
