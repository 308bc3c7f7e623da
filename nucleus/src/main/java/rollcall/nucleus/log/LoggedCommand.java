package rollcall.nucleus.log;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One record of the command log.
 *
 * @param time when it was answered
 * @param parts the control block and buffers that ADARUN asks for
 */
public record LoggedCommand(
        Instant time,
        Duration duration,
        String user,
        String job,
        String command,
        int file,
        long isn,
        int response,
        int subcode,
        List<Part> parts) {
    public static final char CONTROL_BLOCK = 'C';

    /** @param type that of a buffer, or {@link #CONTROL_BLOCK} */
    @SuppressWarnings("ArrayRecordComponent")
    public record Part(char type, byte[] content) {}

    byte[] encode() {
        Body body = new Body()
                .putTime(time)
                .putLong(duration.toNanos())
                .putText(user)
                .putText(job)
                .putText(command)
                .putInt(file)
                .putLong(isn)
                .putInt(response)
                .putInt(subcode);
        parts.forEach(part -> body.putByte(part.type()).putBytes(part.content()));
        return body.toBytes();
    }

    public static LoggedCommand decode(ByteBuffer in) {
        List<Part> parts = new ArrayList<>();
        LoggedCommand logged = new LoggedCommand(
                Body.time(in),
                Duration.ofNanos(in.getLong()),
                Body.text(in),
                Body.text(in),
                Body.text(in),
                in.getInt(),
                in.getLong(),
                in.getInt(),
                in.getInt(),
                Collections.unmodifiableList(parts));
        while (in.hasRemaining()) {
            parts.add(new Part((char) in.get(), Body.bytes(in)));
        }
        return logged;
    }
}
