package rollcall.nucleus.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import rollcall.storage.files.Bytes;

/**
 * Appends to one log. Records gather in memory, so that many share one write and one sync.
 *
 * <p>The file starts with four letters and the format version. Each record is a length, the CRC-32C of that length, the CRC-32C of
 * the body, and the body. Numbers are high byte first.
 */
public final class LogFile implements AutoCloseable {
    static final int VERSION = 1;
    public static final int HEADER_BYTES = 8;
    public static final int FRAME_BYTES = 12;
    private static final int WRITE_AT_BYTES = 1 << 20;

    /** What must reach the disk before anything of a log does. */
    @FunctionalInterface
    public interface Barrier {
        void pass() throws IOException;
    }

    /** A sync that another thread does. It takes the log up to {@code end}. */
    private record Handover(FutureTask<Optional<IOException>> work, long end, boolean writes) {
        /** Does it here if nobody has begun it. */
        Optional<IOException> await() {
            work.run();
            boolean interrupted = false;
            try {
                while (true) {
                    try {
                        return work.get();
                    } catch (InterruptedException e) {
                        interrupted = true;
                    } catch (ExecutionException e) {
                        return Optional.of(new IOException(e.getCause()));
                    }
                }
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        void pass() throws IOException {
            Optional<IOException> failure = await();
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }

    private final int number;
    private final FileChannel channel;
    private final Bytes pending = new Bytes(4096);
    private @Nullable Handover handover;
    private Barrier barrier = () -> {};
    private long written;
    private long synced;
    private boolean everSynced;
    private @Nullable IOException failure;

    private LogFile(Path file, int number, long offset) throws IOException {
        this.number = number;
        channel = FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
        channel.truncate(offset).position(offset);
        written = offset;
        synced = offset;
    }

    /** Goes on behind the last whole record of a log, cutting off a torn one. */
    public static LogFile resume(LogKind kind, Path database, int number, long offset) throws IOException {
        return new LogFile(kind.path(database, number), number, offset);
    }

    /** For one that is in no series. With offset 0, it is begun. */
    public static LogFile at(LogKind kind, Path file, long offset) throws IOException {
        return offset == 0 ? begin(kind, file, 0) : new LogFile(file, 0, offset);
    }

    public static LogFile create(LogKind kind, Path database, int number) throws IOException {
        return begin(kind, kind.path(database, number), number);
    }

    private static LogFile begin(LogKind kind, Path file, int number) throws IOException {
        try (FileChannel entries = FileChannel.open(Files.createDirectories(file.resolveSibling("")))) {
            LogFile log = new LogFile(file, number, 0);
            log.pending.writeBytes(header(kind));
            entries.force(true);
            return log;
        }
    }

    static byte[] header(LogKind kind) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .putInt(kind.magic)
                .putInt(VERSION)
                .array();
    }

    static byte[] frame(byte[] body) {
        return ByteBuffer.allocate(FRAME_BYTES)
                .putInt(body.length)
                .putInt(checksum(body.length))
                .putInt(checksum(body))
                .array();
    }

    public int number() {
        return number;
    }

    public void writeBehind(Barrier first) {
        barrier = first;
    }

    /** Where the next record will lie. */
    public long offset() {
        return written + pending.size();
    }

    /** Cannot fail: the next {@link #flush()} or {@link #sync()} does instead. */
    public void append(byte[] body) {
        pending.writeBytes(frame(body));
        pending.writeBytes(body);
        if (pending.size() >= WRITE_AT_BYTES) {
            write();
        }
    }

    /** Hands everything to the operating system. After a failure, nothing more is written. */
    public void flush() throws IOException {
        write();
        if (failure != null) {
            throw failure;
        }
    }

    /** Returns when everything appended is on disk; false if it was there already. */
    public boolean sync() throws IOException {
        settle();
        if (everSynced && failure == null && synced == offset()) {
            return false;
        }
        flush();
        channel.force(false);
        synced = written;
        everSynced = true;
        return true;
    }

    /**
     * Returns what puts everything so far on disk, for another thread to pass. Meanwhile this one may go on appending.
     *
     * @param first takes the place of the barrier
     */
    public Barrier syncLater(Barrier first) throws IOException {
        settle();
        if (failure != null) {
            throw failure;
        }
        ByteBuffer bytes = takePending();
        written += bytes.remaining();
        handover = new Handover(
                new FutureTask<>(() -> {
                    try {
                        first.pass();
                        while (bytes.hasRemaining()) {
                            channel.write(bytes);
                        }
                        channel.force(false);
                        return Optional.empty();
                    } catch (IOException e) {
                        return Optional.of(e);
                    }
                }),
                written,
                bytes.hasRemaining());
        return handover::pass;
    }

    /** Waits for what has been handed over. */
    private void settle() {
        Handover last = handover;
        handover = null;
        if (last != null) {
            last.await().ifPresentOrElse(cause -> failure = cause, () -> synced = last.end);
        }
    }

    private ByteBuffer takePending() {
        ByteBuffer bytes = ByteBuffer.wrap(pending.toByteArray());
        pending.cutTo(0);
        return bytes;
    }

    private void write() {
        if (handover != null && handover.writes) {
            settle();
        }
        ByteBuffer bytes = takePending();
        try {
            barrier.pass();
            while (failure == null && bytes.hasRemaining()) {
                written += channel.write(bytes);
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    /** Makes sure that nothing behind the last sync counts at a restart. */
    public void dropUnsynced() throws IOException {
        settle();
        if (written > synced) {
            channel.truncate(synced).force(false);
        }
    }

    static int checksum(int length) {
        return checksum(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
    }

    static int checksum(byte[] content) {
        CRC32C crc = new CRC32C();
        crc.update(content);
        return (int) crc.getValue();
    }

    /** Drops what was not written. */
    @Override
    public void close() throws IOException {
        settle();
        channel.close();
    }
}
