package rollcall.nucleus.transaction;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.DamagedRecord;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.storage.files.Encoder;

/**
 * The store together with its protection log. A change goes to the store at once, where every reader sees it, and to the log. The
 * store reaches the disk only at checkpoints, with the before images of what is open. Opening replays the log from there and backs
 * out what never ended, without writing anything.
 */
final class LoggedStore {
    /** These limits bound both the memory that LMDB holds and the time that a restart takes. */
    private static final int CHECKPOINT_CHANGES = 50_000;

    private static final long CHECKPOINT_BYTES = 128 << 20;
    private static final long CHECKPOINT_PLACES = 1_000_000;

    /** Beyond so many segments that wait for a commit, a segment is deleted at once, and gets a before image. */
    private static final int MAX_UNUSED_SEGMENTS = 1 << 18;

    /** A touched place copies its page, and may split it. */
    private static final int BYTES_PER_PLACE = 8192;

    final Store store;
    final ProtectionLogWriter log;
    final Optional<DurableStore.Recovery> recovery;
    final OpenImages images;
    private final Clock clock;
    private final Counters counters;
    private final Map<Long, Transaction> open = new LinkedHashMap<>();
    final UniqueValues uniqueValues = new UniqueValues(Runtime.getRuntime().maxMemory() / 8);
    private CommitParticipant participant = CommitParticipant.NONE;
    private long nextTransaction;
    private long changes;
    private long bytes;
    private long places;
    private long openCost;

    private long replayed;

    /** Whether a change has been begun and not finished, so that the store and the log may disagree. */
    private boolean torn;

    private boolean abandoned;

    private LoggedStore(ProtectionLogWriter.Series logs, Purpose purpose, long origin, Store store, Clock clock)
            throws IOException {
        this.store = store;
        this.clock = clock;
        counters = logs.counters();
        Checkpoint checkpoint = store.lastCheckpoint();
        nextTransaction = checkpoint.nextTransaction();
        images = new OpenImages(store.images(), open.values(), (touched, length) -> {
            places += touched;
            bytes += length;
        });
        images.reopen(this::reopened);
        log = ProtectionLogWriter.open(logs, purpose, origin, store, clock.instant(), this::replay);
        recovery =
                checkpoint.clean() ? Optional.empty() : Optional.of(new DurableStore.Recovery(replayed, open.size()));
        backoutAll();
    }

    /** @param origin the position from which the log counts on */
    static LoggedStore open(ProtectionLogWriter.Series logs, Purpose purpose, long origin, Clock clock)
            throws IOException {
        for (long spare = Store.SPARE_BYTES; ; spare *= 2) {
            Store store = null;
            try {
                store = Store.open(logs.disk(), logs.database(), purpose, spare);
                return new LoggedStore(logs, purpose, origin, store, clock);
            } catch (IOException | RuntimeException e) {
                if (store != null) {
                    store.close();
                }
                if (!Store.isOutOfMap(e)) {
                    throw e;
                }
            }
        }
    }

    void enlist(CommitParticipant added) {
        participant = added;
        log.writeAfter(added::positionsBeforeLog);
    }

    private Transaction reopened(long id) {
        nextTransaction = Math.max(nextTransaction, id + 1);
        Transaction transaction = open.computeIfAbsent(id, key -> new Transaction("RESTART", "ADANUC"));
        transaction.id = id;
        return transaction;
    }

    private void replay(LogRecord record) {
        if (record instanceof LogRecord.Change change) {
            images.keep(reopened(change.origin().transaction()), change.record(), change.before());
            put(change.record(), change.after());
            replayed++;
        } else if (record instanceof LogRecord.Progress progress) {
            reopened(progress.transaction()).progress = progress.done();
        } else if (record instanceof LogRecord.End end) {
            apply(reopened(end.origin().transaction()), end);
        }
    }

    private void put(RecordId record, Optional<byte[]> image) {
        count(
                store.file(record.file()).orElseThrow().write(record.isn(), image.orElse(null)),
                image.map(content -> content.length).orElse(0));
    }

    /** Counts one change of the store, which the next checkpoint has to write. */
    void count(int touched, int length) {
        places += touched;
        bytes += length;
        changes++;
    }

    /** See {@link DurableStore#write}. */
    int write(Transaction transaction, StoredFile file, long isn, @Nullable FileRecord record, LargeValues large) {
        Optional<byte[]> before = Optional.ofNullable(file.read(isn));
        FileRecord old = before.map(file::expand).orElse(null);
        if (record != null) {
            record.normalize();
            if (!transaction.hasSubtransactions()) {
                uniqueValues.check(transaction, file, isn, old, record);
            }
        }
        Optional<byte[]> after = Optional.ofNullable(record).map(RecordCodec::compress);

        RecordId id = new RecordId(file.number(), isn);
        IntSupplier write = file.prepare(isn, after.orElse(null));
        Map<Long, byte[]> added = large.addedTo(record);
        if (old != null) {
            uniqueValues.reserve(transaction, file, old, record);
        }
        added.forEach((segment, content) ->
                change(transaction, new RecordId(file.number(), segment), Optional.empty(), Optional.of(content)));
        change(transaction, id, before, after, write);
        if (old != null && file.fdt().hasLargeObjects()) {
            giveUp(transaction, file, LargeValues.unused(old, record));
        }
        return after.map(image -> image.length).orElse(0);
    }

    private void giveUp(Transaction transaction, StoredFile file, Set<Long> segments) {
        int waiting = segments.isEmpty()
                ? 0
                : open.values().stream().mapToInt(each -> each.unused.size()).sum();
        for (long segment : segments) {
            RecordId id = new RecordId(file.number(), segment);
            Optional<byte[]> content = waiting++ < MAX_UNUSED_SEGMENTS ? Optional.empty() : intactImage(id);
            if (content.isPresent()) {
                change(transaction, id, content, Optional.empty());
            } else {
                transaction.unused.add(id);
            }
        }
    }

    private Optional<byte[]> intactImage(RecordId record) {
        try {
            return Optional.ofNullable(store.file(record.file()).orElseThrow().image(record.isn()));
        } catch (DamagedRecord e) {
            return Optional.empty();
        }
    }

    void change(Transaction transaction, RecordId record, Optional<byte[]> before, Optional<byte[]> after) {
        change(
                transaction,
                record,
                before,
                after,
                store.file(record.file()).orElseThrow().prepare(record.isn(), after.orElse(null)));
    }

    private void change(
            Transaction transaction,
            RecordId record,
            Optional<byte[]> before,
            Optional<byte[]> after,
            IntSupplier write) {
        torn = true;
        if (!transaction.hasChanges()) {
            transaction.id = nextTransaction++;
            transaction.firstLog = log.number();
            open.put(transaction.id, transaction);
        }
        long earlier = places;
        images.keep(transaction, record, before);
        logAndWrite(transaction, new RecordChange(record, before, after), write, earlier);
    }

    /** @param earlier the places that had been touched before this change */
    private void logAndWrite(Transaction transaction, RecordChange change, IntSupplier write, long earlier) {
        log.append(new LogRecord.Change(originOf(transaction), change.record(), change.before(), change.after()));
        count(write.getAsInt(), change.after().map(image -> image.length).orElse(0));
        long cost = (places - earlier) * BYTES_PER_PLACE
                + 2L * change.before().map(image -> image.length).orElse(0);
        transaction.cost += cost;
        openCost += cost;
        torn = false;
    }

    /** Undoes the changes in all files but one, by further changes. */
    void undoAllBut(Transaction transaction, int spared) {
        transaction.beforeImages.forEach(store.images(), transaction.id, (record, image) -> {
            if (record.file() != spared) {
                undo(transaction, record, image);
            }
        });
        transaction.unused.removeIf(segment -> segment.file() != spared);
        transaction
                .beforeImages
                .files()
                .filter(file -> file != spared)
                .forEach(file -> participant.undone(transaction.id, file));
    }

    /** Puts an earlier image back. The transaction has changed the record before, so it needs no further image. */
    private RecordChange undo(Transaction transaction, RecordId record, Optional<byte[]> image) {
        RecordChange change = new RecordChange(record, intactImage(record), image);
        IntSupplier write = store.file(record.file()).orElseThrow().prepare(record.isn(), image.orElse(null));
        torn = true;
        logAndWrite(transaction, change, write, places);
        return change;
    }

    /** See {@link Subtransactions#backOutTo}. */
    void backOutTo(Transaction transaction, int id, Consumer<RecordChange> undone) {
        for (Savepoints.Savepoint savepoint :
                requireNonNull(transaction.savepoints).backTo(id)) {
            long key = savepoint.keyIn(transaction);
            savepoint
                    .images()
                    .forEach(store.images(), key, (record, image) -> undone.accept(undo(transaction, record, image)));
            images.drop(savepoint.images(), key);
            transaction
                    .unused
                    .subList(savepoint.unused(), transaction.unused.size())
                    .clear();
        }
    }

    /** Has the commit of a transaction also record how far a regeneration has come. */
    void noteProgress(Transaction transaction, long done) {
        transaction.progress = done;
        log.append(new LogRecord.Progress(transaction.id, done));
    }

    /** Returns whether the transaction had changes. */
    boolean end(Transaction transaction, boolean committed) {
        if (!transaction.hasChanges()) {
            transaction.clear();
            return false;
        }
        LogRecord.End end =
                new LogRecord.End(originOf(transaction), committed, committed ? transaction.unused : List.of());
        torn = true;
        log.append(end);
        participant.ended(transaction.id, committed, log.position());
        apply(transaction, end);
        counters.commits += committed ? 1 : 0;
        counters.backouts += committed ? 0 : 1;
        torn = false;
        return true;
    }

    private void apply(Transaction transaction, LogRecord.End end) {
        if (!end.committed()) {
            transaction.beforeImages.forEach(store.images(), transaction.id, this::put);
        } else if (transaction.progress > 0) {
            store.set(
                    Store.Item.REGENERATED,
                    new Encoder().putLong(transaction.progress).toBytes());
        }
        images.dropAll(transaction);
        end.unused().forEach(segment -> put(segment, Optional.empty()));
        uniqueValues.release(transaction);
        openCost -= transaction.cost;
        open.remove(transaction.id);
        assert !open.isEmpty() || (images.takesNoHeap() && openCost == 0) : "something is left of an ended transaction";
        transaction.clear();
    }

    void backoutAll() {
        List.copyOf(open.values()).forEach(transaction -> end(transaction, false));
    }

    LogRecord.Origin originOf(Transaction transaction) {
        return new LogRecord.Origin(transaction.id(), clock.instant(), transaction.user, transaction.job);
    }

    /** The number of the log in which the oldest open transaction began. */
    int firstOpenLog() {
        return open.values().stream()
                .mapToInt(transaction -> transaction.firstLog)
                .reduce(log.number(), Math::min);
    }

    boolean hasChanges() {
        return changes > 0;
    }

    /** Runs a change of the store that is not logged. If it fails, the store {@linkplain #isTorn() is torn}. */
    void changeUnlogged(Runnable change) {
        torn = true;
        change.run();
        torn = false;
    }

    /** Whether a change has failed half way, so that only the log can say what the database has. */
    boolean isTorn() {
        return torn || abandoned;
    }

    boolean needsCheckpoint() {
        return changes >= CHECKPOINT_CHANGES
                || bytes >= CHECKPOINT_BYTES
                || places >= CHECKPOINT_PLACES
                || log.isFull();
    }

    /** Generously, the disk space that the next checkpoint needs, even if every open transaction is backed out first. */
    long owed() {
        // However many places are touched, no page is copied twice.
        return Math.min(
                        places * BYTES_PER_PLACE + openCost,
                        store.bytesOnDisk() + 4 * bytes + places * Format.A.maxLength())
                + 3 * bytes;
    }

    /** The log must have been synced. */
    void checkpoint(boolean last, boolean switchLog) throws IOException {
        if (switchLog || log.isFull()) {
            log.switchLog(store);
        }
        assert !torn : "a checkpoint has half a change";
        assert log.durablePosition() == log.position() : "a checkpoint is ahead of the log";
        images.spill();
        store.commit(new Checkpoint(log.number(), log.offset(), nextTransaction, last));
        changes = 0;
        bytes = 0;
        places = 0;
        counters.checkpoints++;
        log.deleteOldLogs(NeededLogs.of(store));
    }

    /** Lets go of the files without writing, as a kill would. A database that fails to reopen calls this twice. */
    void abandon() throws IOException {
        if (abandoned) {
            return;
        }
        abandoned = true;
        try (store;
                log) {
            open.values().forEach(Transaction::clear);
        }
    }
}
