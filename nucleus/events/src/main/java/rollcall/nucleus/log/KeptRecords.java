package rollcall.nucleus.log;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Log records that wait for the end of their transaction: in the heap, or beyond a limit in a temporary file. */
public final class KeptRecords implements AutoCloseable {
    private static final long MAX_BYTES_IN_HEAP = 16 << 20;

    /** @param body null if it is in the file */
    public record Ticket(@Nullable ByteBuffer body, long position, int length) {}

    private long bytesInHeap;
    private @Nullable FileChannel overflow;

    public Ticket keep(ByteBuffer body) {
        int length = body.remaining();
        if (bytesInHeap + length <= MAX_BYTES_IN_HEAP) {
            bytesInHeap += length;
            return new Ticket(ByteBuffer.allocate(length).put(body.duplicate()).flip(), 0, length);
        }
        try {
            if (overflow == null) {
                overflow = FileChannel.open(
                        Files.createTempFile("rollcall-changes", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            long position = overflow.position();
            for (ByteBuffer rest = body.duplicate(); rest.hasRemaining(); ) {
                overflow.write(rest);
            }
            return new Ticket(null, position, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Once for each ticket. */
    public ByteBuffer takeBack(Ticket ticket) {
        ByteBuffer inHeap = ticket.body();
        if (inHeap != null) {
            bytesInHeap -= ticket.length();
            return inHeap;
        }
        ByteBuffer body = ByteBuffer.allocate(ticket.length());
        try {
            while (body.hasRemaining()) {
                if (requireNonNull(overflow).read(body, ticket.position() + body.position()) < 0) {
                    throw new EOFException("a temporary file has been cut");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return body.flip();
    }

    @Override
    public void close() throws IOException {
        if (overflow != null) {
            overflow.close();
        }
    }
}
