package rollcall.nucleus.transaction;

import static rollcall.nucleus.store.StoreMessages.RCL0204;
import static rollcall.nucleus.store.StoreMessages.RCL0225;
import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.log.LogPolicy;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.store.RecordScan;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.operator.message.Causes;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogPosition;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ExclusiveLock;

/**
 * One open database, which outlives a full disk. A commit survives once the {@linkplain #durablePosition() durable
 * position} has reached it. For one thread.
 *
 * <p>Updates get response 77 while so little space is left that the open transactions could not end. If a write fails all the same,
 * the database goes back to its last sync, as a restart would, and can be read until writing works again.
 */
public final class DurableStore implements AutoCloseable {
    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(2);

    private static final Pattern OUT_OF_SPACE = Pattern.compile("space|quota|too large");

    /** What opening had to do because the last session did not end normally. */
    public record Recovery(long recordsReplayed, int transactionsBackedOut) {}

    /** @param minimumFree the bytes that updates must leave on the disk */
    public record Policy(Purpose purpose, LogPolicy logs, long minimumFree) {
        public static final Policy FOR_UTILITIES = forUtility(Purpose.UTILITY);

        public static Policy forUtility(Purpose purpose) {
            return new Policy(purpose, LogPolicy.KEEP_ALL, 0);
        }
    }

    /** Told on the database's own thread. */
    public interface Listener {
        /** Every commit up to this {@linkplain DurableStore#position() position} is on disk. */
        default void durableUpTo(long position) {}

        /** The open transactions, and the commits that were not yet durable, are gone, as is every {@link StoredFile} in hand. */
        default void wentBack(ResponseCode response, String cause) {}

        default void spaceIsShort(long usable) {}

        default void updatesResumed() {}

        default void warn(Notice warning) {}
    }

    private record Failure(ResponseCode response, String cause, Instant time) {}

    private final ProtectionLogWriter.Series logs;
    private final ExclusiveLock lock;

    private final Clock clock;
    private final FreeSpace space;
    private final StoreWarnings warnings = new StoreWarnings();
    private final FileMaintenance maintenance;
    private final Optional<Recovery> recovery;
    private LoggedStore current;
    private Listener listener = new Listener() {};
    private CommitParticipant participant = CommitParticipant.NONE;
    private @Nullable Failure failure;
    private boolean refusing;
    private long announced;

    private DurableStore(Disk disk, Path directory, ExclusiveLock lock, Policy policy, Clock clock) throws IOException {
        logs = new ProtectionLogWriter.Series(disk, directory, policy.logs(), new Counters(), warnings::issue);
        this.lock = lock;

        this.clock = clock;
        space = new FreeSpace(directory, policy.minimumFree());
        maintenance = new FileMaintenance(this, clock);
        current = openFirst(policy.purpose());
        recovery = current.recovery;
        if (policy.purpose() == Purpose.SALVAGE) {
            store().set(Store.Item.LOST, StoredValues.NULL);
        }
        checkpoint();
    }

    private LoggedStore openFirst(Purpose purpose) throws IOException {
        try {
            return LoggedStore.open(logs, purpose, 0, clock);
        } catch (NoticeException e) {
            if (purpose != Purpose.RESTORE_ALL
                    || !Set.of(RCL0202.id(), RCL0204.id()).contains(e.notice().id())) {
                throw e;
            }
            warnings.issue(RCL0225.with(Store.putAside(logs.disk(), logs.database()))
                    .details(e.notice().lines()));
            return LoggedStore.open(logs, purpose, 0, clock);
        }
    }

    /**
     * Opens the database in a directory, creating or recovering it if need be. Empty if another process has it.
     *
     * @throws NoticeException if its files are damaged or too new
     */
    public static Optional<DurableStore> open(Disk disk, Path directory, Policy policy, Clock clock)
            throws IOException {
        ExclusiveLock lock = ExclusiveLock.tryLock(
                        disk.createDirectories(directory).resolve("in-use"))
                .orElse(null);
        if (lock == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(new DurableStore(disk, directory, lock, policy, clock));
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public void listen(Listener added) {
        listener = added;
        warnings.sendTo(added::warn);
        if (failure != null) {
            listener.wentBack(failure.response(), failure.cause());
        }
    }

    public void enlist(CommitParticipant added) {
        participant = added;
        current.enlist(added);
    }

    /** Tells the operator of a damaged record, unless that has been done. */
    public void reportDamage(RecordId record) {
        warnings.damaged(record);
    }

    /** The next committed records of a file; empty at the end. */
    public List<StoredRecord> next(RecordScan scan, StoredFile file, int most, int mostBytes) {
        current.images.spill();
        return scan.next(store(), file, most, mostBytes);
    }

    public Optional<Recovery> recovery() {
        return recovery;
    }

    /** The open store. Do not keep it: recovery from a failed write replaces it. */
    public Store store() {
        return current.store;
    }

    LoggedStore current() {
        return current;
    }

    public FileMaintenance maintenance() {
        return maintenance;
    }

    public Counters counters() {
        return logs.counters();
    }

    public int logNumber() {
        return current.log.number();
    }

    /** Gives response 77 or 99 unless there is room for about so many bytes. The database may go back, so look up files afterwards. */
    public void requireRoom(long bytes) {
        if (failure != null
                && space.allows(current.owed())
                && Duration.between(failure.time(), clock.instant()).abs().compareTo(RETRY_INTERVAL) > 0) {
            checkpoint();
        }
        require(failure == null);
        // What is owed is an estimate, and a checkpoint settles it.
        if (needsCheckpoint() || (!space.allows(current.owed() + 3 * bytes) && !refusing && hasChanges())) {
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

    /** Gives response 77 or 99 unless an update is possible. */
    void require(boolean possible) {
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
        current.log.append(new LogRecord.Note(current.originOf(transaction), checkpoint, data));
    }

    /** Returns whether there was anything to commit, and so whether the answer must wait for the durable position. */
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

    /** The position that {@link #durablePosition()} must reach for everything so far to survive. */
    public long position() {
        // A database that has gone back takes no updates, and a restart would log the same backouts again.
        return failure == null ? current.log.position() : durablePosition();
    }

    /** How much of the protection log is on disk. The position only grows, also across a switch of logs and when the database goes back. */
    public long durablePosition() {
        return current.log.durablePosition();
    }

    /** Returns {@link #position()} in a form for which any thread may wait, while this one goes on. Call {@link #poll()} afterwards. */
    public LogPosition requestSync() {
        return current.log.requestSync();
    }

    /** Tells the listener how far the log is on disk, or goes back if another thread has failed to write it. */
    public void poll() {
        Optional<IOException> cause = current.log.failure();
        if (failure == null && cause.isPresent()) {
            goBack(Causes.of(cause.get()));
        } else if (durablePosition() > announced) {
            announce();
        }
    }

    /** Waits until everything so far is on disk. Returns false if that failed, and the database went back. */
    public boolean sync() {
        if (failure == null && !attempt(requestSync()::awaitDurable)) {
            return false;
        }
        announce();
        return true;
    }

    /** The participant learns of a commit before the user does. */
    private void announce() {
        long durable = durablePosition();
        assert durable >= announced : "the durable position has gone back";
        announced = durable;
        participant.durableUpTo(durable);
        listener.durableUpTo(durable);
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

    /** Takes a checkpoint. Returns false if that failed, and the database went back. */
    public boolean checkpoint() {
        return checkpoint(false, false);
    }

    /** Takes a checkpoint, or gives response 77 or 99. */
    public void flush() {
        require(checkpoint());
    }

    /** Takes a checkpoint that begins the next protection log. */
    public boolean switchLog() {
        return checkpoint(false, true);
    }

    private boolean checkpoint(boolean last, boolean switchLog) {
        boolean done = attempt(() -> {
            requestSync().awaitDurable();
            announce();
            current.checkpoint(last, switchLog);
            warnings.checkGrowth(store());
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

    /**
     * Makes the database sound after an unexpected failure. If that has left a change half done, the database goes back to its last sync.
     *
     * @return whether it went back
     */
    public boolean repairAfter(Throwable thrown) {
        if (!current.isTorn() && !Store.isBrokenBy(thrown)) {
            return false;
        }
        goBack(Store.isBrokenBy(thrown) ? Causes.of(thrown) : "a change has failed half way");
        checkpoint();
        return true;
    }

    /** Rewrites the store without its free pages. Nobody else may be using the database. */
    public void compact() throws IOException {
        current.backoutAll();
        require(checkpoint(true, false));
        try {
            store().compact();
        } finally {
            reopen();
        }
    }

    private void reopen() throws IOException {
        current.abandon();
        current = LoggedStore.open(logs, Purpose.GOING_BACK, current.log.position(), clock);
        current.enlist(participant);
    }

    private void goBack(String cause) {
        boolean full = OUT_OF_SPACE.matcher(cause).find() || !space.allows(current.owed());
        ResponseCode response = full ? ResponseCode.NO_SPACE : ResponseCode.IO_ERROR;
        failure = new Failure(response, cause, clock.instant());
        try {
            current.log.dropUnsynced();
            // Another thread may have finished a sync just now, and those commits stay.
            announce();
            reopen();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        participant.wentBack();
        refusing = true;
        listener.wentBack(response, cause);
    }

    /** Backs out what is open and ends with a checkpoint. If that cannot be written, the next opening recovers. */
    @Override
    public void close() {
        try {
            if (!current.isTorn()) {
                current.backoutAll();
                checkpoint(true, false);
            }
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
