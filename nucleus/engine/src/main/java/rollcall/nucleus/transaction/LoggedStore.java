package rollcall.nucleus.transaction;

import java.io.IOException;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;

/**
 * The store together with its protection log. A change goes to the store at once, where every reader sees it, and to the log. The
 * store reaches the disk only at checkpoints, with the before images of what is open. Opening replays the log from there and backs
 * out what never ended, without writing anything.
 */
final class LoggedStore {
    /** The two limits bound both the memory that LMDB holds and the time that a restart takes. */
    private static final int CHECKPOINT_CHANGES = 50_000;

    private static final long CHECKPOINT_BYTES = 128 << 20;

    /** A touched place copies its page, and may split it. */
    private static final int BYTES_PER_PLACE = 8192;

    final Store store;
    final ProtectionLogWriter log;
    final Optional<DurableStore.Recovery> recovery;
    private final Clock clock;
    private final Counters counters;
    private final Map<Long, Transaction> open = new LinkedHashMap<>();
    private final UniqueValues uniqueValues = new UniqueValues();
    private CommitParticipant participant = CommitParticipant.NONE;
    private long nextTransaction;
    private long changes;
    private long bytes;
    private long places;
    private long openCost;
    private boolean abandoned;

    private LoggedStore(ProtectionLogWriter.Series logs, long origin, Store store, Clock clock) throws IOException {
        this.store = store;
        this.clock = clock;
        counters = logs.counters();
        Checkpoint checkpoint = store.lastCheckpoint();
        nextTransaction = checkpoint.nextTransaction();
        checkpoint
                .beforeImages()
                .forEach((id, images) -> reopened(id).beforeImages.putAll(images));
        log = ProtectionLogWriter.open(logs, origin, checkpoint, store, clock.instant(), this::replay);
        recovery = checkpoint.clean() ? Optional.empty() : Optional.of(new DurableStore.Recovery(changes, open.size()));
        backoutAll();
    }

    /** @param origin the position from which the log counts on */
    static LoggedStore open(ProtectionLogWriter.Series logs, long origin, Clock clock) throws IOException {
        Store store = Store.open(logs.database());
        try {
            return new LoggedStore(logs, origin, store, clock);
        } catch (IOException | RuntimeException e) {
            store.close();
            throw e;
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
            reopened(change.origin().transaction()).beforeImages.putIfAbsent(change.record(), change.before());
            put(change.record(), change.after());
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
        if (record != null) {
            record.normalize();
            uniqueValues.check(transaction, file, isn, record);
        }
        Optional<byte[]> after = Optional.ofNullable(record).map(RecordCodec::compress);
        Optional<byte[]> before = Optional.ofNullable(file.read(isn));
        before.map(file::expand).ifPresent(old -> {
            uniqueValues.reserve(transaction, file, old, record);
            LargeValues.unused(old, record)
                    .forEach(segment -> transaction.unused.add(new RecordId(file.number(), segment)));
        });
        large.addedTo(record)
                .forEach((segment, content) -> change(
                        transaction, new RecordId(file.number(), segment), Optional.empty(), Optional.of(content)));
        change(transaction, new RecordId(file.number(), isn), before, after);
        return after.map(image -> image.length).orElse(0);
    }

    void change(Transaction transaction, RecordId record, Optional<byte[]> before, Optional<byte[]> after) {
        if (!transaction.hasChanges()) {
            transaction.id = nextTransaction++;
            transaction.firstLog = log.number();
            open.put(transaction.id, transaction);
        }
        long earlier = places;
        transaction.beforeImages.putIfAbsent(record, before);
        log.append(new LogRecord.Change(originOf(transaction), record, before, after));
        put(record, after);
        long cost = (places - earlier) * BYTES_PER_PLACE
                + 2L * before.map(image -> image.length).orElse(0);
        transaction.cost += cost;
        openCost += cost;
    }

    /** Undoes the changes in all files but one, by further changes. */
    void undoAllBut(Transaction transaction, int spared) {
        new LinkedHashMap<>(transaction.beforeImages).forEach((record, image) -> {
            if (record.file() != spared) {
                change(
                        transaction,
                        record,
                        Optional.ofNullable(
                                store.file(record.file()).orElseThrow().read(record.isn())),
                        image);
            }
        });
        transaction.unused.removeIf(segment -> segment.file() != spared);
        transaction.beforeImages.keySet().stream()
                .mapToInt(RecordId::file)
                .filter(file -> file != spared)
                .distinct()
                .forEach(file -> participant.undone(transaction.id, file));
    }

    /** Returns whether the transaction had changes. */
    boolean end(Transaction transaction, boolean committed) {
        if (!transaction.hasChanges()) {
            return false;
        }
        LogRecord.End end =
                new LogRecord.End(originOf(transaction), committed, committed ? transaction.unused : List.of());
        log.append(end);
        participant.ended(transaction.id, committed, log.position());
        apply(transaction, end);
        counters.commits += committed ? 1 : 0;
        counters.backouts += committed ? 0 : 1;
        return true;
    }

    private void apply(Transaction transaction, LogRecord.End end) {
        if (!end.committed()) {
            transaction.beforeImages.forEach(this::put);
        }
        end.unused().forEach(segment -> put(segment, Optional.empty()));
        uniqueValues.release(transaction);
        openCost -= transaction.cost;
        open.remove(transaction.id);
        transaction.clear();
    }

    void backoutAll() {
        List.copyOf(open.values()).forEach(transaction -> end(transaction, false));
    }

    LogRecord.Origin originOf(Transaction transaction) {
        return new LogRecord.Origin(transaction.id(), clock.instant(), transaction.user, transaction.job);
    }

    /** The committed state of those records of a file that open transactions have changed. */
    NavigableMap<Long, Optional<byte[]>> beforeImagesIn(StoredFile file) {
        NavigableMap<Long, Optional<byte[]>> images = new TreeMap<>();
        open.values()
                .forEach(transaction -> transaction.beforeImages.forEach((record, image) -> {
                    if (record.file() == file.number()) {
                        images.put(record.isn(), image);
                    }
                }));
        return images;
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

    boolean needsCheckpoint() {
        return changes >= CHECKPOINT_CHANGES || bytes >= CHECKPOINT_BYTES || log.isFull();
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
        Map<Long, Map<RecordId, Optional<byte[]>>> images = new LinkedHashMap<>();
        open.forEach((id, transaction) -> images.put(id, transaction.beforeImages));
        store.commit(new Checkpoint(log.number(), log.offset(), nextTransaction, last, images));
        changes = 0;
        bytes = 0;
        places = 0;
        counters.checkpoints++;
        log.deleteOldLogs();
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
