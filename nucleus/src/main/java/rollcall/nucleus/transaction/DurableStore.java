package rollcall.nucleus.transaction;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.RecordId;
import rollcall.nucleus.store.Snapshot;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.server.ExclusiveLock;

/**
 * One open database. A change goes to the store at once, where every reader sees it, and to the protection log. A commit is
 * durable after {@link #sync()}. The store reaches the disk only at checkpoints, with the before images of what is open;
 * opening it replays the log from there and backs out what never ended. For one thread.
 */
public final class DurableStore implements AutoCloseable {
    /** Bounds both the memory that LMDB holds and the time that a restart takes. */
    private static final int CHECKPOINT_CHANGES = 50_000;

    /** What opening had to do because the last session did not end normally. */
    public record Recovery(long recordsReplayed, int transactionsBackedOut) {}

    /** Events since opening. */
    public record Totals(long commits, long backouts, long logRecords, long logSyncs, long checkpoints, int log) {}

    private final ExclusiveLock lock;
    private final Store store;
    private final Clock clock;
    private final Map<Long, Transaction> open = new LinkedHashMap<>();
    private final UniqueValues uniqueValues = new UniqueValues();
    private final Journal journal;
    private final Optional<Recovery> recovery;
    private long nextTransaction;
    private long changesSinceCheckpoint;
    private long commits;
    private long backouts;
    private long checkpoints;

    private DurableStore(Path directory, ExclusiveLock lock, Store store, LogPolicy policy, Clock clock)
            throws IOException {
        this.lock = lock;
        this.store = store;
        this.clock = clock;
        Checkpoint checkpoint = store.lastCheckpoint();
        nextTransaction = checkpoint.nextTransaction();
        checkpoint
                .beforeImages()
                .forEach((id, images) -> reopened(id).beforeImages.putAll(images));
        journal = Journal.open(directory.resolve("plog"), policy, checkpoint, store, this::replay);
        recovery =
                checkpoint.clean() ? Optional.empty() : Optional.of(new Recovery(changesSinceCheckpoint, open.size()));
        List.copyOf(open.values()).forEach(this::backout);
        checkpoint();
    }

    /**
     * Opens the database in a directory, creating or recovering it if need be. Empty if another process has it.
     *
     * @throws NoticeException if its files are damaged or too new
     */
    public static Optional<DurableStore> open(Path directory, LogPolicy policy, Clock clock) throws IOException {
        Files.createDirectories(directory);
        ExclusiveLock lock = ExclusiveLock.tryLock(directory.resolve("in-use")).orElse(null);
        if (lock == null) {
            return Optional.empty();
        }
        Store store = null;
        try {
            store = Store.open(directory);
            return Optional.of(new DurableStore(directory, lock, store, policy, clock));
        } catch (IOException | RuntimeException e) {
            if (store != null) {
                store.close();
            }
            lock.close();
            throw e;
        }
    }

    private Transaction reopened(long id) {
        nextTransaction = Math.max(nextTransaction, id + 1);
        Transaction transaction = open.computeIfAbsent(id, key -> new Transaction("RESTART", "ADANUC"));
        transaction.id = id;
        return transaction;
    }

    private void replay(LogRecord record) {
        if (record instanceof LogRecord.Change change) {
            reopened(change.origin().transaction()).beforeImages.putIfAbsent(change.record(), change.before());
            put(change.record(), change.after());
        } else if (record instanceof LogRecord.End end) {
            Transaction transaction = reopened(end.origin().transaction());
            if (!end.committed()) {
                transaction.beforeImages.forEach(this::put);
            }
            open.remove(transaction.id);
        }
    }

    private void put(RecordId record, Optional<byte[]> image) {
        store.file(record.file()).orElseThrow().write(record.isn(), image.orElse(null));
        changesSinceCheckpoint++;
    }

    public Optional<Recovery> recovery() {
        return recovery;
    }

    public Store store() {
        return store;
    }

    /**
     * Adds, replaces or, with null, deletes a record that the transaction holds. Returns its compressed length.
     *
     * @throws ResponseException with nothing changed, if the record is not acceptable
     */
    public int write(Transaction transaction, StoredFile file, long isn, @Nullable FileRecord record) {
        if (record != null) {
            record.normalize();
            uniqueValues.check(transaction, file, isn, record);
        }
        if (!transaction.hasChanges()) {
            transaction.id = nextTransaction++;
            open.put(transaction.id, transaction);
        }
        RecordId id = new RecordId(file.number(), isn);
        Optional<byte[]> before = Optional.ofNullable(file.read(isn));
        Optional<byte[]> after = Optional.ofNullable(record).map(RecordCodec::compress);
        before.ifPresent(image -> uniqueValues.reserve(transaction, file, file.expand(image), record));
        transaction.beforeImages.putIfAbsent(id, before);
        journal.append(new LogRecord.Change(originOf(transaction), id, before, after));
        put(id, after);
        return after.map(image -> image.length).orElse(0);
    }

    /** Returns whether there was anything to commit, and so whether a {@link #sync()} must come before the answer. */
    public boolean commit(Transaction transaction) {
        boolean changed = transaction.hasChanges();
        if (changed) {
            commits++;
            end(transaction, true);
        }
        return changed;
    }

    public void backout(Transaction transaction) {
        if (transaction.hasChanges()) {
            backouts++;
            transaction.beforeImages.forEach(this::put);
            end(transaction, false);
        }
    }

    private void end(Transaction transaction, boolean committed) {
        journal.append(new LogRecord.End(originOf(transaction), committed));
        uniqueValues.release(transaction);
        transaction.beforeImages.clear();
        open.remove(transaction.id);
    }

    private LogRecord.Origin originOf(Transaction transaction) {
        return new LogRecord.Origin(transaction.id, clock.instant(), transaction.user, transaction.job);
    }

    public void sync() {
        journal.sync();
    }

    /** Adds a record to a staged file. That is not logged: {@link #install} takes a checkpoint instead. */
    public void load(StoredFile staged, long isn, byte[] compressed) {
        staged.write(isn, compressed);
        changesSinceCheckpoint++;
    }

    /** Puts a staged file in service, durably. No transaction may have changed the file that it replaces. */
    public void install(StoredFile staged) {
        store.install(staged);
        checkpoint();
        journal.describe(staged);
    }

    /** The file's committed records as they are now. */
    public Snapshot snapshot(StoredFile file) {
        checkpoint();
        NavigableMap<Long, Optional<byte[]>> images = new TreeMap<>();
        open.values()
                .forEach(transaction -> transaction.beforeImages.forEach((record, image) -> {
                    if (record.file() == file.number()) {
                        images.put(record.isn(), image);
                    }
                }));
        return store.snapshot(file, images);
    }

    public boolean hasChanges() {
        return changesSinceCheckpoint > 0;
    }

    public boolean needsCheckpoint() {
        return changesSinceCheckpoint >= CHECKPOINT_CHANGES || (hasChanges() && journal.isFull());
    }

    public void checkpoint() {
        checkpoint(false);
    }

    private void checkpoint(boolean last) {
        if (journal.isFull()) {
            journal.switchLog(store);
        }
        journal.sync();
        Map<Long, Map<RecordId, Optional<byte[]>>> images = new LinkedHashMap<>();
        open.forEach((id, transaction) -> images.put(id, transaction.beforeImages));
        store.commit(new Checkpoint(journal.number(), journal.offset(), nextTransaction, last, images));
        journal.deleteOldLogs();
        changesSinceCheckpoint = 0;
        checkpoints++;
    }

    public Totals totals() {
        return new Totals(commits, backouts, journal.records, journal.syncs, checkpoints, journal.number());
    }

    /** Backs out what is open and ends with a checkpoint. */
    @Override
    public void close() {
        try {
            List.copyOf(open.values()).forEach(this::backout);
            checkpoint(true);
        } finally {
            abandon();
        }
    }

    /** Lets go of the files without writing, as a kill would. */
    public void abandon() {
        try (lock;
                store;
                journal) {
            open.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
