package rollcall.nucleus.transaction;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogPolicy;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogPosition;
import rollcall.storage.files.LogReader;
import rollcall.storage.files.LogWriter;

/**
 * Appends to the series of protection logs of one database. A position counts bytes through the whole series, so it grows across a
 * switch of logs. After a failure to write, the writer can only be closed.
 */
final class ProtectionLogWriter implements AutoCloseable {
    /** What stays the same when a database goes back and opens its logs again. */
    record Series(Disk disk, Path database, LogPolicy policy, Counters counters) {}

    private final Series series;
    private LogWriter log;
    private int number;
    private LogWriter.Predecessors predecessors = List::of;

    /** The position of the first byte of the current log. */
    private long origin;

    private long requested;

    private ProtectionLogWriter(Series series, LogWriter log, int number, long origin) {
        this.series = series;
        this.log = log;
        this.number = number;
        this.origin = origin;
    }

    /**
     * Hands over what was logged since a checkpoint, and continues after that.
     *
     * @param origin the position from which to count on
     */
    static ProtectionLogWriter open(
            Series series, long origin, Checkpoint checkpoint, Store store, Instant now, Consumer<LogRecord> replay)
            throws IOException {
        Path file = LogKind.PROTECTION.path(series.database(), checkpoint.log());
        if (checkpoint.clean() && !Files.exists(file)) {
            // A database that has lost its store must not write over the logs that can regenerate it.
            int next = LogKind.PROTECTION.numbers(series.database()).stream().reduce(checkpoint.log(), Math::max) + 1;
            ProtectionLogWriter writer = new ProtectionLogWriter(series, create(series, next), next, origin);
            if (checkpoint.log() == 0) {
                writer.append(new LogRecord.Utility(now, LogRecord.Action.CREATED, 0, ""));
            }
            store.files().forEach(writer::describe);
            return writer;
        }
        long end = LogReader.replayWhile(LogKind.PROTECTION.header(), file, checkpoint.offset(), body -> {
            LogRecord record = LogRecord.decode(body);
            replay.accept(record);
            // A utility's marker after the last checkpoint never got a checkpoint of its own, so it is cut off.
            return !(record instanceof LogRecord.Utility);
        });
        ProtectionLogWriter writer = new ProtectionLogWriter(
                series,
                LogKind.PROTECTION.resume(series.disk(), series.database(), checkpoint.log(), end),
                checkpoint.log(),
                origin);
        if (!checkpoint.clean()) {
            // The layout of a file that had just been loaded may not have reached the log.
            store.files().forEach(writer::describe);
        }
        return writer;
    }

    private static LogWriter create(Series series, int number) throws IOException {
        return LogKind.PROTECTION.create(series.disk(), series.database(), number);
    }

    void writeAfter(LogWriter.Predecessors logs) {
        predecessors = logs;
        log.writeAfter(logs);
    }

    void append(LogRecord record) {
        series.counters().logRecords++;
        log.append(record.encode());
    }

    void describe(StoredFile file) {
        append(new LogRecord.Layout(file.number(), file.fdt().toString()));
    }

    /** The position after the last record. */
    long position() {
        return origin + log.end();
    }

    long durablePosition() {
        return origin + log.durable();
    }

    LogPosition requestSync() {
        series.counters().logSyncs += position() > requested ? 1 : 0;
        requested = position();
        return log.requestSync();
    }

    Optional<IOException> failure() {
        return log.failure();
    }

    void dropUnsynced() throws IOException {
        log.dropUnsynced();
    }

    int number() {
        return number;
    }

    /** The offset of the next record in the current log. */
    long offset() {
        return log.end();
    }

    boolean isFull() {
        return log.end() >= series.policy().switchBytes();
    }

    /** Begins the next log, which counts only once a checkpoint names it. The current log must be on disk. */
    void switchLog(Store store) throws IOException {
        assert log.durable() == log.end() : "the log is switched before its sync";
        LogWriter full = log;
        log = create(series, number + 1);
        number++;
        origin += full.end();
        log.writeAfter(predecessors);
        full.close();
        store.files().forEach(this::describe);
        requestSync().awaitDurable();
    }

    /** Call it after a checkpoint, when no restart needs the older logs. */
    void deleteOldLogs() throws IOException {
        LogKind.PROTECTION.deleteOld(series.disk(), series.database(), number, series.policy());
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
