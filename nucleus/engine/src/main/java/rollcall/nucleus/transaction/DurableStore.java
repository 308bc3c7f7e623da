package rollcall.nucleus.transaction;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.log.LogFile;
import rollcall.nucleus.log.LogPolicy;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.store.Snapshot;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ExclusiveLock;

/**
 * One open database, which outlives a full disk. A commit is durable after {@link #sync()}. For one thread.
 *
 * <p>Updates get response 77 while so little space is left that the open transactions could not end. If a write fails all the same,
 * the database goes back to its last sync, as a restart would, and can be read until writing works again.
 */
public final class DurableStore implements AutoCloseable {
    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(2);
    private static final int ENTRIES_PER_PAGE = 64;
    private static final Pattern OUT_OF_SPACE = Pattern.compile("space|quota|too large");

    /** What opening had to do because the last session did not end normally. */
    public record Recovery(long recordsReplayed, int transactionsBackedOut) {}

    /** @param minimumFree the bytes that updates must leave on the disk */
    public record Policy(LogPolicy logs, long minimumFree) {
        public static final Policy FOR_UTILITIES = new Policy(LogPolicy.KEEP_ALL, 0);
    }

    /** Told on the database's own thread. */
    public interface Listener {
        /** Every commit so far is durable. */
        default void synced() {}

        /** Every commit in front of {@link DurableStore#beginSync} is. */
        default void syncedEarlier() {}

        /** The open transactions, and the commits since the last sync, are gone, as is every {@link StoredFile} in hand. */
        default void wentBack(ResponseCode response, String cause) {}

        default void spaceIsShort(long usable) {}

        default void updatesResumed() {}
    }

    private record Failure(ResponseCode response, String cause, Instant time) {}

    private final Path directory;
    private final ExclusiveLock lock;
    private final Policy policy;
    private final Clock clock;
    private final FreeSpace space;
    private final Counters counters = new Counters();
    private final Optional<Recovery> recovery;
    private LoggedStore current;
    private Listener listener = new Listener() {};
    private Witness witness = Witness.NONE;
    private @Nullable Failure failure;
    private boolean refusing;
    private LogFile.@Nullable Barrier syncing;

    private DurableStore(Path directory, ExclusiveLock lock, Policy policy, Clock clock) throws IOException {
        this.directory = directory;
        this.lock = lock;
        this.policy = policy;
        this.clock = clock;
        space = new FreeSpace(directory, policy.minimumFree());
        current = LoggedStore.open(directory, policy.logs(), clock, counters);
        recovery = current.recovery;
        checkpoint();
    }

    /**
     * Opens the database in a directory, creating or recovering it if need be. Empty if another process has it.
     *
     * @throws NoticeException if its files are damaged or too new
     */
    public static Optional<DurableStore> open(Path directory, Policy policy, Clock clock) throws IOException {
        ExclusiveLock lock = ExclusiveLock.tryLock(
                        Files.createDirectories(directory).resolve("in-use"))
                .orElse(null);
        if (lock == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(new DurableStore(directory, lock, policy, clock));
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public void listen(Listener added) {
        listener = added;
        if (failure != null) {
            listener.wentBack(failure.response(), failure.cause());
        }
    }

    public void attend(Witness added) {
        witness = added;
        current.attend(added);
    }

    /** The committed state of those records of a file that open transactions have changed. */
    public NavigableMap<Long, Optional<byte[]>> beforeImagesIn(StoredFile file) {
        return current.beforeImagesIn(file);
    }

    public Optional<Recovery> recovery() {
        return recovery;
    }

    /** Another one after the database has gone back. */
    public Store store() {
        return current.store;
    }

    public Counters counters() {
        return counters;
    }

    public int logNumber() {
        return current.journal.number();
    }

    /** Response 77 or 99 unless there is room for an update of about this size. It may go back, so call it before looking up a file. */
    public void requireRoom(long bytes) {
        if (failure != null
                && space.allows(current.owed())
                && Duration.between(failure.time(), clock.instant()).abs().compareTo(RETRY_INTERVAL) > 0) {
            checkpoint();
        }
        require(failure == null);
        // What is owed is an estimate, and a checkpoint settles it.
        if (!space.allows(current.owed() + 3 * bytes) && !refusing && hasChanges()) {
            flush();
        }
        boolean room = space.allows(current.owed() + 3 * bytes);
        if (room && refusing) {
            listener.updatesResumed();
        } else if (!room && !refusing) {
            listener.spaceIsShort(space.usable());
        }
        refusing = !room;
        require(room);
    }

    private void require(boolean possible) {
        if (!possible) {
            throw new ResponseException(failure == null ? ResponseCode.NO_SPACE : failure.response());
        }
    }

    /** Why updates are refused, for a utility's user. */
    public String trouble() {
        return failure == null ? "its disk has only " + (space.usable() >> 20) + " MiB free" : failure.cause();
    }

    /**
     * Adds, replaces or, with null, deletes a record that the transaction holds. Returns its compressed length.
     *
     * @throws ResponseException with nothing changed, if the record is not acceptable
     */
    public int write(
            Transaction transaction, StoredFile file, long isn, @Nullable FileRecord record, LargeValues large) {
        require(failure == null);
        return current.write(transaction, file, isn, record, large);
    }

    /** Puts a checkpoint's name, or user data, into the log. */
    public void note(Transaction transaction, boolean checkpoint, byte[] data) {
        requireRoom(data.length);
        current.journal.append(new LogRecord.Note(current.originOf(transaction), checkpoint, data));
    }

    /** Returns whether there was anything to commit, and so whether a {@link #sync()} must come before the answer. */
    public boolean commit(Transaction transaction) {
        return current.end(transaction, true);
    }

    /** Commits the changes of one file and undoes the others. */
    public boolean commitOnly(Transaction transaction, int file) {
        current.undoAllBut(transaction, file);
        return commit(transaction);
    }

    public void backout(Transaction transaction) {
        current.end(transaction, false);
    }

    /** Returns false if it failed, and the database went back. */
    public boolean sync() {
        if (!endSync() || (failure == null && !attempt(current.journal::sync))) {
            return false;
        }
        witness.synced();
        listener.synced();
        return true;
    }

    /**
     * Begins a sync, so that the database can be used while the disk works. Another thread runs what is returned, and {@link #endSync()}
     * follows. Empty if it has failed, and the database went back.
     */
    public Optional<Runnable> beginSync() {
        if (!endSync() || !attempt(() -> syncing = current.journal.syncLater(witness.secureLater()))) {
            return Optional.empty();
        }
        LogFile.Barrier begun = requireNonNull(syncing);
        return Optional.of(() -> {
            try {
                begun.pass();
            } catch (IOException e) {
                // It comes again at the end, on the database's thread.
            }
        });
    }

    /** Waits for a sync that has been begun, if there is one. Returns false if it failed, and the database went back. */
    public boolean endSync() {
        LogFile.Barrier begun = syncing;
        syncing = null;
        if (begun == null) {
            return true;
        } else if (!attempt(begun::pass)) {
            return false;
        }
        witness.syncedEarlier();
        listener.syncedEarlier();
        return true;
    }

    /** An empty file that nobody sees until it is {@linkplain #install installed}. */
    public StoredFile stage(int number, Fdt fdt) {
        return store().stage(number, fdt, clock.instant());
    }

    /** Adds a record or segment to a staged file. That is not logged: {@link #install} takes a checkpoint instead. */
    public void load(StoredFile staged, StoredRecord stored) {
        staged.load(stored);
        current.count(1, stored.compressed().length);
    }

    /** See {@link StoredFile#appendEntries}. */
    public void loadEntries(StoredFile staged, List<byte[]> entries) {
        staged.appendEntries(entries);
        current.count(
                entries.size() / ENTRIES_PER_PAGE + 1,
                entries.stream().mapToInt(entry -> entry.length).sum());
    }

    /** Puts an empty file in service. */
    public void define(StoredFile staged) {
        install(List.of(staged), LogRecord.Action.DEFINED, List.of());
    }

    /**
     * Puts staged files in service and deletes others, all at once and durably; or gives response 77 or 99. No transaction may have
     * changed the files that go.
     */
    public void install(List<StoredFile> staged, LogRecord.Action action, List<StoredFile> deleted) {
        for (StoredFile file : deleted) {
            store().delete(file);
            mark(action, file.number(), "");
        }
        for (StoredFile file : staged) {
            store().install(file);
            boolean defines = action == LogRecord.Action.DEFINED || action == LogRecord.Action.REDEFINED;
            mark(action, file.number(), defines ? file.fdt().toString() : "");
        }
        flush();
        staged.forEach(current.journal::describe);
    }

    private void mark(LogRecord.Action action, int file, String detail) {
        current.journal.append(new LogRecord.Utility(clock.instant(), action, file, detail));
    }

    /** Notes a save in the log, and returns the first log that its regeneration needs; or gives response 77 or 99. */
    public int markSave(String name) {
        int firstLog = current.firstOpenLog();
        mark(LogRecord.Action.SAVED, 0, name);
        flush();
        return firstLog;
    }

    /**
     * These files as they are now; or response 77 or 99.
     *
     * @param committed whether to leave out what open transactions have done, which the inverted lists cannot
     */
    public Snapshot snapshot(List<StoredFile> files, boolean committed) {
        require(!hasChanges() || checkpoint());
        return store().snapshot(files, file -> committed ? current.beforeImagesIn(file) : new TreeMap<>());
    }

    /** Makes a logged change again, in a transaction that nobody else can see half done. */
    public void redo(Transaction transaction, LogRecord.Change change) {
        current.change(transaction, change.record(), change.before(), change.after());
    }

    /** Commits what was redone. */
    public void redo(Transaction transaction, LogRecord.End end) {
        transaction.unused.addAll(end.unused());
        commit(transaction);
    }

    public boolean hasChanges() {
        return current.hasChanges();
    }

    public boolean needsCheckpoint() {
        return failure == null && current.needsCheckpoint();
    }

    public boolean isWritable() {
        return failure == null;
    }

    /** Returns false if it failed, and the database went back. */
    public boolean checkpoint() {
        return checkpoint(false, false);
    }

    /** A checkpoint, or response 77 or 99. */
    public void flush() {
        require(checkpoint());
    }

    /** A checkpoint that begins the next protection log. */
    public boolean switchLog() {
        return checkpoint(false, true);
    }

    private boolean checkpoint(boolean last, boolean switchLog) {
        boolean done = endSync()
                && attempt(() -> {
                    current.journal.sync();
                    witness.synced();
                    listener.synced();
                    current.checkpoint(last, switchLog);
                });
        failure = done ? null : failure;
        return done;
    }

    private interface Writing {
        void run() throws IOException;
    }

    private boolean attempt(Writing writing) {
        try {
            writing.run();
            return true;
        } catch (IOException e) {
            goBack(Causes.of(e));
            return false;
        }
    }

    private void goBack(String cause) {
        boolean full = OUT_OF_SPACE.matcher(cause).find() || !space.allows(current.owed());
        try {
            current.journal.dropUnsynced();
            current.abandon();
            current = LoggedStore.open(directory, policy.logs(), clock, counters);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        failure = new Failure(full ? ResponseCode.NO_SPACE : ResponseCode.IO_ERROR, cause, clock.instant());
        current.attend(witness);
        witness.wentBack();
        refusing = true;
        listener.wentBack(failure.response(), cause);
    }

    /** Backs out what is open and ends with a checkpoint. If that cannot be written, the next opening recovers. */
    @Override
    public void close() {
        try {
            current.backoutAll();
            checkpoint(true, false);
        } finally {
            abandon();
        }
    }

    /** Lets go of the files without writing, as a kill would. */
    public void abandon() {
        try (lock) {
            current.abandon();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
