package rollcall.nucleus.transaction;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import rollcall.nucleus.log.LogFile;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogPolicy;
import rollcall.nucleus.log.LogReader;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;

/** The series of protection logs of one database. After a failure to write it can only be closed. */
final class Journal implements AutoCloseable {
    private final Path database;
    private final LogPolicy policy;
    private final Counters counters;
    private LogFile log;
    private LogFile.Barrier barrier = () -> {};

    private Journal(Path database, LogPolicy policy, Counters counters, LogFile log) {
        this.database = database;
        this.policy = policy;
        this.counters = counters;
        this.log = log;
    }

    /** Hands over what was logged since the checkpoint, and goes on behind it. */
    static Journal open(
            Path database,
            LogPolicy policy,
            Counters counters,
            Checkpoint checkpoint,
            Store store,
            Instant now,
            Consumer<LogRecord> replay)
            throws IOException {
        Path file = LogKind.PROTECTION.path(database, checkpoint.log());
        if (checkpoint.clean() && !Files.exists(file)) {
            // A database that has lost its store must not write over the logs that can regenerate it.
            int last = LogKind.PROTECTION.numbers(database).stream().reduce(checkpoint.log(), Math::max);
            Journal journal =
                    new Journal(database, policy, counters, LogFile.create(LogKind.PROTECTION, database, last + 1));
            if (checkpoint.log() == 0) {
                journal.append(new LogRecord.Utility(now, LogRecord.Action.CREATED, 0, ""));
            }
            store.files().forEach(journal::describe);
            return journal;
        }
        long end = LogReader.replayWhile(LogKind.PROTECTION, file, checkpoint.offset(), body -> {
            LogRecord record = LogRecord.decode(body);
            replay.accept(record);
            // Its checkpoint was never taken, so it is cut off.
            return !(record instanceof LogRecord.Utility);
        });
        Journal journal = new Journal(
                database, policy, counters, LogFile.resume(LogKind.PROTECTION, database, checkpoint.log(), end));
        if (!checkpoint.clean()) {
            // The layout of a file that had just been loaded may not have reached the log.
            store.files().forEach(journal::describe);
        }
        return journal;
    }

    void writeBehind(LogFile.Barrier first) {
        barrier = first;
        log.writeBehind(first);
    }

    void append(LogRecord record) {
        counters.logRecords++;
        log.append(record.encode());
    }

    void describe(StoredFile file) {
        append(new LogRecord.Layout(file.number(), file.fdt().toString()));
    }

    void sync() throws IOException {
        counters.logSyncs += log.sync() ? 1 : 0;
    }

    LogFile.Barrier syncLater(LogFile.Barrier first) throws IOException {
        counters.logSyncs++;
        return log.syncLater(first);
    }

    void dropUnsynced() throws IOException {
        log.dropUnsynced();
    }

    int number() {
        return log.number();
    }

    long offset() {
        return log.offset();
    }

    boolean isFull() {
        return log.offset() >= policy.switchBytes();
    }

    /** Begins the next log, when this one has been synced. It counts only once a checkpoint names it. */
    void switchLog(Store store) throws IOException {
        LogFile full = log;
        log = LogFile.create(LogKind.PROTECTION, database, full.number() + 1);
        log.writeBehind(barrier);
        full.close();
        store.files().forEach(this::describe);
        sync();
    }

    /** Call it after a checkpoint, when no restart needs the older logs. */
    void deleteOldLogs() throws IOException {
        LogKind.PROTECTION.deleteOld(database, log.number(), policy);
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
