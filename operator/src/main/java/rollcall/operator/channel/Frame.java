package rollcall.operator.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** One unit on the control channel. Each service gives the types its own meaning. */
public final class Frame {
    private final char type;
    private final byte[] body;

    public Frame(char type, byte[] body) {
        this.type = type;
        this.body = body;
    }

    public char type() {
        return type;
    }

    public ByteBuffer body() {
        return ByteBuffer.wrap(body);
    }

    public String text() {
        return new String(body, UTF_8);
    }
}
