package rollcall.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** One buffer of a direct call, with what its ABD says: type, size, and how much is sent and received. */
public final class AdabasBuffer {
    public static final char FORMAT = 'F';
    public static final char RECORD = 'R';
    public static final char SEARCH = 'S';
    public static final char VALUE = 'V';
    public static final char ISN = 'I';
    public static final char MULTIFETCH = 'M';

    private final char type;
    private final ByteBuffer data;
    private int sent;
    private int received;

    /** An empty buffer of any type, of which nothing is sent. */
    public AdabasBuffer(char type, int size) {
        this.type = type;
        data = ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    private static AdabasBuffer sending(char type, byte[] content) {
        AdabasBuffer buffer = new AdabasBuffer(type, content.length).sent(content.length);
        buffer.data.put(0, content);
        return buffer;
    }

    public static AdabasBuffer format(String text) {
        return sending(FORMAT, text.getBytes(UTF_8));
    }

    public static AdabasBuffer search(String text) {
        return sending(SEARCH, text.getBytes(UTF_8));
    }

    public static AdabasBuffer value(byte[] values) {
        return sending(VALUE, values);
    }

    /** A record buffer to read into. */
    public static AdabasBuffer record(int size) {
        return new AdabasBuffer(RECORD, size);
    }

    /** A record buffer to write from. */
    public static AdabasBuffer record(byte[] content) {
        return sending(RECORD, content);
    }

    /** An ISN buffer with room for so many four-byte ISNs. */
    public static AdabasBuffer isns(int count) {
        return new AdabasBuffer(ISN, Math.multiplyExact(count, Integer.BYTES));
    }

    /** A multifetch buffer with room for so many elements: after a count, each has a length, response, ISN and quantity. */
    public static AdabasBuffer multifetch(int count) {
        return new AdabasBuffer(MULTIFETCH, Math.multiplyExact(4 * Integer.BYTES, count) + Integer.BYTES);
    }

    public char type() {
        return type;
    }

    public int size() {
        return data.capacity();
    }

    /** The contents. Calls use them from index 0, whatever the position and limit. */
    public ByteBuffer data() {
        return data;
    }

    public int sent() {
        return sent;
    }

    /** Says how many bytes are meant for the nucleus. */
    public AdabasBuffer sent(int length) {
        sent = Objects.checkIndex(length, size() + 1);
        return this;
    }

    /** How many bytes the last call returned. */
    public int received() {
        return received;
    }

    /** Says how many bytes were returned. For whoever answers the call. */
    public AdabasBuffer received(int length) {
        received = Objects.checkIndex(length, size() + 1);
        return this;
    }

    /** What the last call returned, as UTF-8. */
    @SuppressWarnings("ByteBufferBackingArray")
    public String text() {
        return new String(data.array(), 0, received, UTF_8);
    }
}
