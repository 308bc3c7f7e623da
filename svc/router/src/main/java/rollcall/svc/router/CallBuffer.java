package rollcall.svc.router;

import org.agrona.MutableDirectBuffer;
import rollcall.api.AdabasBuffer;

/** One buffer of a {@link Call}, as the target sees it. */
public final class CallBuffer {
    private final char type;
    private final MutableDirectBuffer memory;
    private final int sent;
    private int received;

    CallBuffer(char type, MutableDirectBuffer memory, int sent) {
        this.type = type;
        this.memory = memory;
        this.sent = sent;
    }

    char type() {
        return type;
    }

    public int size() {
        return memory.capacity();
    }

    /** A copy of what the caller sent. */
    public byte[] content() {
        byte[] content = new byte[sent];
        memory.getBytes(0, content);
        return content;
    }

    /** Returns bytes to the caller. They must fit. */
    public void fill(byte[] content) {
        memory.putBytes(0, content);
        received = content.length;
    }

    void returnTo(AdabasBuffer buffer) {
        memory.getBytes(0, buffer.data().duplicate().clear(), 0, received);
        buffer.received(received);
    }
}
