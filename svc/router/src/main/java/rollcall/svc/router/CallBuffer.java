package rollcall.svc.router;

import java.util.Objects;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import rollcall.api.AdabasBuffer;
import rollcall.storage.region.Region;

/** One buffer of a {@link Call}, as the target sees it. */
public final class CallBuffer {
    private final MutableDirectBuffer memory;
    private char type;
    private int size;
    private int sent;
    private int received;

    /** A buffer that is to be given its memory by {@link #copy}. */
    CallBuffer() {
        memory = new UnsafeBuffer();
    }

    private CallBuffer(char type, int size, byte[] content) {
        this.type = Ebcdic.typeOf(type);
        this.size = size;
        sent = content.length;
        memory = new ExpandableArrayBuffer(content.length);
        memory.putBytes(0, content);
    }

    /** A buffer that takes memory only for what is put into it, since a remote caller can claim any size. */
    public static CallBuffer onHeap(char type, int size, byte[] content) {
        return new CallBuffer(type, size, content);
    }

    public static CallBuffer sending(char type, byte[] content) {
        return onHeap(type, content.length, content);
    }

    public static CallBuffer receiving(char type, int size) {
        return onHeap(type, size, new byte[0]);
    }

    /** Becomes a copy of a caller's buffer, at this address. */
    void copy(AdabasBuffer original, Region region, long address) {
        type = Ebcdic.typeOf(original.type());
        size = original.size();
        sent = original.sent();
        received = 0;
        region.wrap(memory, address, size);
        memory.putBytes(0, original.data(), 0, sent);
    }

    public char type() {
        return type;
    }

    public int size() {
        return size;
    }

    public int sent() {
        return sent;
    }

    /** A copy of what the caller sent. */
    public byte[] content() {
        return first(sent);
    }

    void toAscii() {
        memory.putBytes(0, Ebcdic.decode(content()));
    }

    /** Whether the caller has sent just these bytes. */
    public boolean has(DirectBuffer content) {
        boolean same = content.capacity() == sent;
        int at = 0;
        for (; same && at <= sent - Long.BYTES; at += Long.BYTES) {
            same = memory.getLong(at) == content.getLong(at);
        }
        for (; same && at < sent; at++) {
            same = memory.getByte(at) == content.getByte(at);
        }
        return same;
    }

    /** Returns bytes to the caller. They must fit. */
    public void fill(byte[] content) {
        fill(content, content.length);
    }

    public void fill(byte[] content, int length) {
        received = Objects.checkIndex(length, size + 1);
        memory.putBytes(0, content, 0, length);
    }

    public int received() {
        return received;
    }

    /** A copy of what is returned to the caller. */
    public byte[] result() {
        return first(received);
    }

    private byte[] first(int length) {
        byte[] bytes = new byte[length];
        memory.getBytes(0, bytes);
        return bytes;
    }

    void returnTo(AdabasBuffer buffer) {
        memory.getBytes(0, buffer.data(), 0, received);
        buffer.received(received);
    }
}
