package rollcall.nucleus.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogFile;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.Witness;
import rollcall.operator.message.Causes;

/**
 * The records that wait for one Audit Server, as a series of files. Each is handed to the operating system before its command is
 * answered, and a change is on disk before the protection log is written. For the nucleus's task, unless a method says otherwise.
 */
final class AuditPool implements Witness {
    private static final int FILES_IN_POOL = 8;
    private static final long MAX_FILE_BYTES = 8 << 20;

    final int server;
    /** The parent of the series. */
    final Path directory;

    private final long capacity;
    private final DurableStore database;
    private final Clock clock;
    private final long session = new SecureRandom().nextLong();
    private final AtomicLong waitingBytes = new AtomicLong();
    private final Doorbell news = new Doorbell();
    /** Those that have an audited change, and no end in the pool. */
    private final Set<Long> open = new LinkedHashSet<>();

    private final List<Long> committing = new ArrayList<>();
    /** The layouts that the current file has, or that those kept back need. */
    private final Map<Integer, Fdt> described = new HashMap<>();
    /** What could not be written. */
    private final List<byte[]> keptBack = new ArrayList<>();

    private volatile int number;
    private @Nullable LogFile file;
    private Optional<IOException> failure = Optional.empty();
    private boolean hasUnsyncedChanges;
    private long serial;

    /** How many of those that are committing the sync in progress covers. */
    private int handedOver;

    /** Ends the transactions that a kill has left without an end, as the protection log says. */
    AuditPool(Path databaseDirectory, int server, long capacity, DurableStore database, Clock clock)
            throws IOException {
        this.server = server;
        this.capacity = capacity;
        this.database = database;
        this.clock = clock;
        directory = Auditing.directoryIn(databaseDirectory).resolve(Integer.toString(server));
        List<Integer> numbers = LogKind.AUDIT.numbers(directory);
        for (int old : numbers) {
            waitingBytes.addAndGet(Math.max(0, Files.size(path(old)) - LogFile.HEADER_BYTES));
            number = old;
        }
        InDoubt.resolve(numbers.stream().map(this::path).toList(), databaseDirectory)
                .forEach((transaction, committed) -> keptBack.add(
                        new AuditRecord.End(nextSerial(), clock.instant(), transaction, committed).encode()));
        begin();
    }

    /** For any thread. */
    Path path(int fileNumber) {
        return LogKind.AUDIT.path(directory, fileNumber);
    }

    /** For any thread. The files below it are finished. */
    int currentNumber() {
        return number;
    }

    /** For any thread. */
    long waitingBytes() {
        return waitingBytes.get();
    }

    /** For the sender. */
    void release(long bytes) {
        waitingBytes.addAndGet(-bytes);
    }

    /** Rings when an empty pool gets something. */
    Doorbell news() {
        return news;
    }

    int percent() {
        return (int) (waitingBytes() * 100 / capacity);
    }

    /** A command that is let in may take it past its size. */
    boolean isFull() {
        return failure.isPresent() || waitingBytes() >= capacity;
    }

    Optional<IOException> failure() {
        return failure;
    }

    AuditRecord.Serial nextSerial() {
        return new AuditRecord.Serial(session, ++serial);
    }

    /** The next file, with what was kept back. It is whole on disk before the sender may take the last for finished. */
    private void begin() throws IOException {
        LogFile next = LogFile.create(LogKind.AUDIT, directory, number + 1);
        try {
            keptBack.forEach(next::append);
            next.append(new AuditRecord.Open(
                            database.logNumber(),
                            Stream.concat(open.stream(), committing.stream()).toList())
                    .encode());
            next.sync();
        } catch (IOException e) {
            next.close();
            Files.deleteIfExists(path(next.number()));
            throw e;
        }
        waitingBytes.addAndGet(next.offset() - LogFile.HEADER_BYTES);
        keptBack.clear();
        described.clear();
        hasUnsyncedChanges = false;
        failure = Optional.empty();
        file = next;
        number = next.number();
    }

    void add(AuditRecord.Command command, StoredFile of) {
        if (described.put(of.number(), of.fdt()) != of.fdt()) {
            append(new AuditRecord.Layout(of.number(), of.fdt().toString()));
        }
        if (command.transaction() != 0) {
            open.add(command.transaction());
        }
        hasUnsyncedChanges |= !command.type().isAccess();
        append(command);
    }

    void append(AuditRecord record) {
        appendAll(List.of(record.encode()));
    }

    /** They share one write. */
    private void appendAll(List<byte[]> bodies) {
        LogFile current = file;
        if (current == null || bodies.isEmpty()) {
            keptBack.addAll(bodies);
            return;
        }
        long before = current.offset();
        try {
            bodies.forEach(current::append);
            current.flush();
            if (waitingBytes.getAndAdd(current.offset() - before) == 0) {
                news.ring();
            }
        } catch (IOException e) {
            fail(current, before, e);
            described.forEach((known, fdt) -> keptBack.add(new AuditRecord.Layout(known, fdt.toString()).encode()));
            keptBack.addAll(bodies);
        }
    }

    private void fail(LogFile current, long counted, IOException cause) {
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
        LogFile current = file;
        if (current == null ? !retry : current.offset() < Math.min(MAX_FILE_BYTES, capacity / FILES_IN_POOL)) {
            return;
        }
        try {
            if (current != null) {
                current.sync();
                hasUnsyncedChanges = false;
                current.close();
                file = null;
            }
            begin();
        } catch (IOException e) {
            failure = Optional.of(e);
            if (current != null) {
                fail(current, current.offset(), e);
                described.clear();
            }
        }
    }

    @Override
    public void ended(long transaction, boolean committed) {
        if (!open.remove(transaction)) {
            return;
        }
        if (committed) {
            committing.add(transaction);
        } else {
            append(new AuditRecord.End(nextSerial(), clock.instant(), transaction, false));
        }
    }

    @Override
    public void undone(long transaction, int fileNumber) {
        if (open.contains(transaction)) {
            hasUnsyncedChanges = true;
            append(new AuditRecord.Undone(nextSerial(), clock.instant(), transaction, fileNumber));
        }
    }

    @Override
    public void secure() throws IOException {
        LogFile current = file;
        if (hasUnsyncedChanges && current == null) {
            throw new IOException("the audit pool: " + Causes.of(failure.orElseThrow()));
        } else if (hasUnsyncedChanges && current != null) {
            try {
                current.sync();
                hasUnsyncedChanges = false;
            } catch (IOException e) {
                fail(current, current.offset(), e);
                described.clear();
                throw e;
            }
        }
    }

    @Override
    public LogFile.Barrier secureLater() throws IOException {
        handedOver = committing.size();
        LogFile current = file;
        if (!hasUnsyncedChanges || current == null) {
            secure();
            return () -> {};
        }
        hasUnsyncedChanges = false;
        return current.syncLater(() -> {});
    }

    @Override
    public void syncedEarlier() {
        endAll(committing.subList(0, handedOver), true);
    }

    @Override
    public void synced() {
        endAll(committing, true);
    }

    /** What was not secured will never commit, so it no longer stands in the way of the log. */
    @Override
    public void wentBack() {
        endAll(committing, false);
        endAll(open, false);
        hasUnsyncedChanges = false;
    }

    private void endAll(Collection<Long> transactions, boolean committed) {
        List<byte[]> ends = new ArrayList<>(transactions.size());
        transactions.forEach(transaction ->
                ends.add(new AuditRecord.End(nextSerial(), clock.instant(), transaction, committed).encode()));
        appendAll(ends);
        transactions.clear();
    }

    /** Call it when the sender has ended. Returns how many records could not be written. */
    int close(boolean abended) throws IOException {
        maintain(true);
        try (LogFile last = file) {
            if (last != null && !abended && waitingBytes() == 0 && open.isEmpty() && committing.isEmpty()) {
                Files.delete(path(number));
            } else if (last != null) {
                last.sync();
            }
        }
        return keptBack.size();
    }
}
