package rollcall.svc.router;

import java.util.Objects;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import rollcall.api.AdabasBuffer;

/** One buffer of a {@link Call}, as the target sees it. */
public final class CallBuffer {
    private final char type;
    private final MutableDirectBuffer memory;
    private final int size;
    private final int sent;
    private int received;

    CallBuffer(char type, MutableDirectBuffer memory, int size, int sent) {
        this.type = type;
        this.memory = memory;
        this.size = size;
        this.sent = sent;
    }

    /** A buffer that takes memory only for what is put into it, since a remote caller can claim any size. */
    public static CallBuffer onHeap(char type, int size, byte[] content) {
        MutableDirectBuffer memory = new ExpandableArrayBuffer(content.length);
        memory.putBytes(0, content);
        return new CallBuffer(type, memory, size, content.length);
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

    /** Returns bytes to the caller. They must fit. */
    public void fill(byte[] content) {
        received = Objects.checkIndex(content.length, size + 1);
        memory.putBytes(0, content);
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
        memory.getBytes(0, buffer.data().duplicate().clear(), 0, received);
        buffer.received(received);
    }
}
