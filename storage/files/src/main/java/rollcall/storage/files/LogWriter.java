package rollcall.storage.files;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Appends to one {@linkplain Frames framed log}. Records gather in memory, so that many share one write and one sync. The {@linkplain
 * #durable() durable offset} says how much is on disk, and only grows. After a failure, nothing more is written.
 *
 * <p>One thread owns a writer. Other threads may only wait for a {@link LogPosition}, and meanwhile the owner may go on appending.
 */
public final class LogWriter implements Closeable {
    private static final int WRITE_AT_BYTES = 1 << 20;

    /** Other logs that must reach the disk first. Asked on the owner's thread. */
    @FunctionalInterface
    public interface Predecessors {
        /** The positions that must be on disk before the records appended so far are written. No position need be given twice. */
        List<LogPosition> positions() throws IOException;
    }

    /** Records that the owner has let go of, so that any thread may write them. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Batch(byte[] bytes, List<LogPosition> predecessors) {}

    private final DiskFile file;
    private final @Nullable SyncMark mark;
    private final long openedAt;
    private final Bytes pending = new Bytes(4096);
    private final Queue<Batch> batches = new ConcurrentLinkedQueue<>();

    /** Writing has a lock of its own, so that the owner can flush while another thread syncs. The sync lock is taken first. */
    private final Object writeLock = new Object();

    private final Object syncLock = new Object();
    private Predecessors predecessors = List::of;
    private long end;
    private long requested;

    /** Guarded by the write lock. */
    private long written;

    /** Guarded by the sync lock. A sync that follows a failed one can report success for data that the system has dropped. */
    private boolean syncsRefused;

    private volatile long durable;
    private volatile @Nullable IOException failure;

    private LogWriter(DiskFile file, long offset, @Nullable SyncMark mark) {
        this.mark = mark;
        this.file = file;
        openedAt = offset;
        end = offset;
        written = offset;
    }

    /** Begins a log in the place of any file of that name. The name is on disk at once, and the header with the first sync. */
    public static LogWriter create(Disk disk, Path path, FormatHeader header) throws IOException {
        return create(disk, path, header, false);
    }

    /**
     * Begins a log as {@link #create(Disk, Path, FormatHeader)} does.
     *
     * @param marked whether to record how far the log has been synced. A reader can then tell damage from what a power cut does to the rest
     */
    public static LogWriter create(Disk disk, Path path, FormatHeader header, boolean marked) throws IOException {
        Path directory = disk.createDirectories(Disk.directoryOf(path));
        LogWriter log = resume(disk, path, 0, marked);
        try {
            disk.syncDirectory(directory);
        } catch (IOException e) {
            log.close();
            throw e;
        }
        log.pending.writeBytes(header.toBytes());
        log.end = header.length();
        return log;
    }

    /**
     * Continues a log at the end of a record, and cuts off what follows. A killed process may have left the earlier records unsynced,
     * so nothing counts as durable before the first sync.
     */
    public static LogWriter resume(Disk disk, Path path, long offset) throws IOException {
        return resume(disk, path, offset, false);
    }

    /** Continues a log as {@link #resume(Disk, Path, long)} does, and if it is {@code marked} records how far it has been synced. */
    public static LogWriter resume(Disk disk, Path path, long offset, boolean marked) throws IOException {
        SyncMark mark = marked ? SyncMark.open(disk, path, offset) : null;
        DiskFile file = null;
        try {
            file = disk.open(path);
            if (file.size() < offset) {
                throw new IOException(path + " has " + file.size() + " bytes, but should have " + offset);
            }
            if (marked && file.size() > offset) {
                // Or a power cut could bring back records that were cut off.
                file.truncate(offset);
                file.sync();
            }
            file.truncate(offset);
            return new LogWriter(file, offset, mark);
        } catch (IOException e) {
            try (mark) {
                if (file != null) {
                    file.close();
                }
            }
            throw e;
        }
    }

    public void writeAfter(Predecessors logs) {
        predecessors = logs;
    }

    /** The offset at which the next record will lie. */
    public long end() {
        return end;
    }

    /** The offset up to which the log is on disk. Only a position that has been requested becomes durable. */
    public long durable() {
        return durable;
    }

    /** Why nothing more is written, also if another thread met the failure. */
    public Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Adds a record. A failure to write it shows at the next flush or sync. */
    public void append(byte[] body) {
        pending.writeBytes(Frames.frameOf(body));
        pending.writeBytes(body);
        end += Frames.FRAME_BYTES + body.length;
        if (pending.size() >= WRITE_AT_BYTES) {
            closeBatch();
            writeBatches();
        }
    }

    /** Hands every record to the operating system, where it survives a kill. */
    public void flush() throws IOException {
        closeBatch();
        writeBatches();
        IOException cause = failure;
        if (cause != null) {
            throw cause;
        }
    }

    /** Returns the position after the last record, without touching the disk. Whoever waits for that position does the work. */
    public LogPosition requestSync() {
        closeBatch();
        requested = end;
        return new LogPosition(this, end);
    }

    /** Returns when every record is on disk. */
    public void sync() throws IOException {
        requestSync().awaitDurable();
    }

    private void closeBatch() {
        if (pending.size() > 0 && failure == null) {
            try {
                batches.add(new Batch(pending.toByteArray(), predecessors.positions()));
            } catch (IOException e) {
                failure = e;
            }
        }
        pending.cutTo(0);
    }

    /** Returns the offset up to which the operating system has the log. */
    private long writeBatches() {
        synchronized (writeLock) {
            try {
                for (Batch batch = batches.poll(); batch != null && failure == null; batch = batches.poll()) {
                    for (LogPosition predecessor : batch.predecessors()) {
                        predecessor.awaitDurable();
                    }
                    file.append(batch.bytes(), 0, batch.bytes().length);
                    written += batch.bytes().length;
                }
            } catch (IOException e) {
                failure = e;
            }
            return written;
        }
    }

    void syncTo(long offset) throws IOException {
        synchronized (syncLock) {
            if (durable >= offset) {
                return;
            } else if (writeBatches() < offset || syncsRefused) {
                throw requireNonNull(failure);
            }
            try {
                file.sync();
            } catch (IOException e) {
                refuseSyncs(e);
                throw e;
            }
            assert offset > durable : "the durable offset goes back";
            durable = offset;
            if (mark != null) {
                mark.advance(offset);
            }
        }
    }

    private void refuseSyncs(IOException cause) {
        failure = cause;
        syncsRefused = true;
    }

    /** Stops the durable offset where it is, and makes sure that no later record counts at a restart. */
    public void dropUnsynced() throws IOException {
        synchronized (syncLock) {
            refuseSyncs(failure().orElseGet(() -> new IOException("the end of the log has been dropped")));
            long kept = Math.max(openedAt, durable);
            if (file.size() > kept) {
                file.truncate(kept);
                file.sync();
            }
        }
    }

    /** Completes the last requested sync, for which another thread may be about to wait. Later records may be lost. */
    @Override
    public void close() throws IOException {
        try {
            syncTo(requested);
        } catch (IOException e) {
            // Whoever waits for that position gets the failure.
        }
        try (mark) {
            file.close();
        }
    }
}
