package rollcall.nucleus.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.CommitParticipant;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.message.Causes;
import rollcall.storage.files.Disk;
import rollcall.storage.files.Frames;
import rollcall.storage.files.LogPosition;
import rollcall.storage.files.LogWriter;

/**
 * The records that wait for one Audit Server, as a series of files. Users know this queue as the audit pool. Each record
 * is handed to the operating system before its command is answered, and the record of a change is on disk before the protection log
 * is written. For the nucleus's task, unless a method says otherwise.
 */
final class AuditQueue implements CommitParticipant {
    private static final int FILES_IN_QUEUE = 8;
    private static final long MAX_FILE_BYTES = 8 << 20;

    private record Commit(long transaction, long position) {}

    final int server;
    final Disk disk;
    /** The parent of the series. */
    final Path directory;

    private final long capacity;
    private final DurableStore database;
    private final Clock clock;
    private final long session = new SecureRandom().nextLong();
    private final AtomicLong waitingBytes = new AtomicLong();
    private final Doorbell news = new Doorbell();
    /** The transactions that have an audited change, and no end in the queue. */
    private final Set<Long> open = new LinkedHashSet<>();

    /** The commits that are not yet durable, in the order of their positions. */
    private final Queue<Commit> committing = new ArrayDeque<>();
    /** The layouts that the current file has, or that the records kept back need. */
    private final Map<Integer, Fdt> described = new HashMap<>();
    /** The records that could not be written. */
    private final List<byte[]> keptBack = new ArrayList<>();

    private volatile int number;
    private @Nullable LogWriter file;
    private Optional<IOException> failure = Optional.empty();

    /** Whether a change has been recorded for which the protection log has not yet been told to wait. */
    private boolean hasNewChanges;

    /** Whether a sync has failed for the record of a change that could still commit. A later sync proves nothing about that record. */
    private boolean hasLostChanges;

    private long serial;

    /** Ends the transactions that a kill has left without an end, as the protection log says. */
    AuditQueue(Disk disk, Path databaseDirectory, int server, long capacity, DurableStore database, Clock clock)
            throws IOException {
        this.disk = disk;
        this.server = server;
        this.capacity = capacity;
        this.database = database;
        this.clock = clock;
        directory = Auditing.directoryIn(databaseDirectory).resolve(Integer.toString(server));
        List<Integer> numbers = LogKind.AUDIT.numbers(directory);
        if (!numbers.isEmpty()) {
            LogKind.AUDIT.finish(disk, directory, numbers.get(numbers.size() - 1));
        }
        for (int old : numbers) {
            waitingBytes.addAndGet(Math.max(0, Files.size(path(old)) - Frames.HEADER_BYTES));
            number = old;
        }
        InDoubt.resolve(numbers.stream().map(this::path).toList(), databaseDirectory)
                .forEach((transaction, committed) -> keptBack.add(
                        new AuditRecord.End(nextSerial(), clock.instant(), transaction, committed).encode()));
        begin();
    }

    /** The file with a number. For any thread. */
    Path path(int fileNumber) {
        return LogKind.AUDIT.path(directory, fileNumber);
    }

    /** The number of the file that is being written; those with lower numbers are finished. For any thread. */
    int currentNumber() {
        return number;
    }

    /** How much the sender has yet to deliver. For any thread. */
    long waitingBytes() {
        return waitingBytes.get();
    }

    /** Counts bytes as delivered. For the sender's thread. */
    void release(long bytes) {
        waitingBytes.addAndGet(-bytes);
    }

    /** Rings when an empty queue gets something. */
    Doorbell news() {
        return news;
    }

    int percent() {
        return (int) (waitingBytes() * 100 / capacity);
    }

    /** A command that is let in may take the queue past its capacity. */
    boolean isFull() {
        return failure.isPresent() || waitingBytes() >= capacity;
    }

    Optional<IOException> failure() {
        return failure;
    }

    AuditRecord.Serial nextSerial() {
        return new AuditRecord.Serial(session, ++serial);
    }

    /** Begins the next file with what was kept back. That is on disk before the sender may take the previous file for finished. */
    private void begin() throws IOException {
        int nextNumber = number + 1;
        LogWriter next = LogKind.AUDIT.create(disk, directory, nextNumber);
        try {
            keptBack.forEach(next::append);
            next.append(new AuditRecord.Open(
                            database.logNumber(),
                            Stream.concat(open.stream(), committing.stream().map(Commit::transaction))
                                    .toList())
                    .encode());
            next.sync();
        } catch (IOException e) {
            next.close();
            disk.delete(path(nextNumber));
            throw e;
        }
        waitingBytes.addAndGet(next.end() - Frames.HEADER_BYTES);
        keptBack.clear();
        described.clear();
        hasNewChanges = false;
        failure = Optional.empty();
        file = next;
        number = nextNumber;
    }

    void add(AuditRecord.Command command, StoredFile of) {
        if (described.put(of.number(), of.fdt()) != of.fdt()) {
            append(new AuditRecord.Layout(of.number(), of.fdt().toString()));
        }
        if (command.transaction() != 0) {
            open.add(command.transaction());
        }
        hasNewChanges |= !command.type().isAccess();
        append(command);
    }

    void append(AuditRecord record) {
        appendAll(List.of(record.encode()));
    }

    /** Appends records in one write. */
    private void appendAll(List<byte[]> bodies) {
        LogWriter current = file;
        if (current == null || bodies.isEmpty()) {
            keptBack.addAll(bodies);
            return;
        }
        long before = current.end();
        try {
            bodies.forEach(current::append);
            current.flush();
            if (waitingBytes.getAndAdd(current.end() - before) == 0) {
                news.ring();
            }
        } catch (IOException e) {
            fail(current, before, e);
            described.forEach((known, fdt) -> keptBack.add(new AuditRecord.Layout(known, fdt.toString()).encode()));
            keptBack.addAll(bodies);
        }
    }

    private void fail(LogWriter current, long counted, IOException cause) {
        file = null;
        failure = Optional.of(cause);
        waitingBytes.addAndGet(Math.max(0, path(number).toFile().length() - counted));
        try {
            current.close();
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    /** Begins the next file if this one is long enough; after a failure, only if it is to try again. */
    void maintain(boolean retry) {
        LogWriter current = file;
        if (current == null ? !retry : current.end() < Math.min(MAX_FILE_BYTES, capacity / FILES_IN_QUEUE)) {
            return;
        }
        try {
            syncPresentFile(current);
            if (current != null) {
                current.close();
                file = null;
            }
            begin();
        } catch (IOException e) {
            failure = Optional.of(e);
            if (current != null) {
                fail(current, current.end(), e);
                described.clear();
            }
        }
    }

    /** Even a file that has failed must be on disk before the next begins, since it has the records of open transactions. */
    private void syncPresentFile(@Nullable LogWriter current) throws IOException {
        try {
            if (current != null) {
                current.sync();
                hasNewChanges = false;
            } else {
                disk.syncFile(path(number));
            }
        } catch (IOException e) {
            hasLostChanges |= hasNewChanges;
            throw e;
        }
    }

    @Override
    public void ended(long transaction, boolean committed, long position) {
        if (!open.remove(transaction)) {
            return;
        }
        if (committed) {
            committing.add(new Commit(transaction, position));
        } else {
            append(new AuditRecord.End(nextSerial(), clock.instant(), transaction, false));
        }
    }

    @Override
    public void undone(long transaction, int fileNumber) {
        if (open.contains(transaction)) {
            hasNewChanges = true;
            append(new AuditRecord.Undone(nextSerial(), clock.instant(), transaction, fileNumber));
        }
    }

    @Override
    public List<LogPosition> positionsBeforeLog() throws IOException {
        LogWriter current = file;
        if (hasLostChanges) {
            throw new IOException("the audit pool could not be synced");
        } else if (!hasNewChanges) {
            return List.of();
        } else if (current == null) {
            throw new IOException("the audit pool: " + Causes.of(failure.orElseThrow()));
        }
        hasNewChanges = false;
        return List.of(current.requestSync());
    }

    @Override
    public void durableUpTo(long position) {
        List<Long> durable = new ArrayList<>();
        while (!committing.isEmpty() && committing.element().position() <= position) {
            durable.add(committing.remove().transaction());
        }
        endAll(durable, true);
    }

    /** A change whose record could not be synced will never commit, so it no longer stands in the way of the log. */
    @Override
    public void wentBack() {
        LogWriter current = file;
        if (current != null && current.failure().isPresent()) {
            fail(current, current.end(), current.failure().get());
            described.clear();
        }
        endAll(committing.stream().map(Commit::transaction).toList(), false);
        endAll(open, false);
        committing.clear();
        open.clear();
        hasNewChanges = false;
        hasLostChanges = false;
    }

    private void endAll(Collection<Long> transactions, boolean committed) {
        List<byte[]> ends = new ArrayList<>(transactions.size());
        transactions.forEach(transaction ->
                ends.add(new AuditRecord.End(nextSerial(), clock.instant(), transaction, committed).encode()));
        appendAll(ends);
    }

    /** Call it when the sender has ended. Returns how many records could not be written. */
    int close(boolean abended) throws IOException {
        maintain(true);
        try (LogWriter last = file) {
            if (last != null && !abended && waitingBytes() == 0 && open.isEmpty() && committing.isEmpty()) {
                // Were an earlier file to come back without this one, its transactions would be ended a second time.
                disk.syncDirectory(LogKind.AUDIT.directory(directory));
                disk.delete(path(number));
            } else if (last != null) {
                last.sync();
            }
        }
        return keptBack.size();
    }
}
