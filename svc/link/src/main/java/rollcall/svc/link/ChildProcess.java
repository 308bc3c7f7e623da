package rollcall.svc.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import rollcall.operator.channel.Frame;
import rollcall.svc.router.LinkRoutine;

/** One native program, behind the helper that watches over it. One thread converses with it; any may kill or time it. */
public final class ChildProcess implements AutoCloseable {
    private static final int MAX_MESSAGE_BYTES = 2 * LinkRoutine.MAX_CALL_BYTES;
    private static final Duration TIME_TO_END = Duration.ofSeconds(2);

    private static final Duration TICK = Duration.ofMillis(10);
    /** Behind the name, the place of the four times: user and system, its own and its children's. */
    private static final int FIRST_TIME = 12;

    private final Process helper;
    private final DataInputStream in;
    private final DataOutputStream out;

    ChildProcess(Process helper) {
        this.helper = helper;
        in = new DataInputStream(helper.getInputStream());
        out = new DataOutputStream(helper.getOutputStream());
    }

    /** Waits while the program runs. An interrupt does not end that, but {@link #kill()} does. */
    public Frame receive() throws IOException {
        char type = (char) in.readUnsignedByte();
        int length = in.readInt();
        if (length < 0 || length > MAX_MESSAGE_BYTES) {
            throw new IOException("it has sent a message of " + length + " bytes");
        }
        byte[] body = new byte[length];
        in.readFully(body);
        return new Frame(type, body);
    }

    /** If the program has just ended, the next {@link #receive()} says how. */
    public void send(char type, ByteBuffer body) {
        byte[] bytes = new byte[body.remaining()];
        body.get(bytes);
        try {
            out.writeByte(type);
            out.writeInt(bytes.length);
            out.write(bytes);
            out.flush();
        } catch (IOException e) {
            kill();
        }
    }

    /** The processor time of the program and whatever it has started. */
    public Duration cpuTime() {
        return helper.descendants().map(ChildProcess::cpuTimeOf).reduce(Duration.ZERO, Duration::plus);
    }

    /** The JDK leaves out the children that have ended. */
    private static Duration cpuTimeOf(ProcessHandle process) {
        try {
            String status = Files.readString(Path.of("/proc", Long.toString(process.pid()), "stat"), ISO_8859_1);
            return TICK.multipliedBy(
                    Stream.of(status.substring(status.lastIndexOf(')')).split(" "))
                            .skip(FIRST_TIME)
                            .limit(4)
                            .mapToLong(Long::parseLong)
                            .sum());
        } catch (IOException e) {
            return Duration.ZERO;
        }
    }

    /** Has the helper kill the program and all that it has started. It does not wait. */
    public void kill() {
        helper.toHandle().destroy();
    }

    /** Returns when they have gone. */
    @Override
    public void close() {
        helper.destroy();
        // That of a cancel, which has had its effect.
        Thread.interrupted();
        try {
            if (!helper.waitFor(TIME_TO_END.toMillis(), TimeUnit.MILLISECONDS)) {
                helper.destroyForcibly();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
