package rollcall.nucleus.transaction;

import static rollcall.nucleus.store.StoreMessages.RCL0221;
import static rollcall.nucleus.store.StoreMessages.RCL0222;
import static rollcall.nucleus.store.StoreMessages.RCL0223;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogPolicy;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;
import rollcall.operator.message.Notice;
import rollcall.storage.files.Disk;
import rollcall.storage.files.FormatHeader;
import rollcall.storage.files.LogPosition;
import rollcall.storage.files.LogReader;
import rollcall.storage.files.LogWriter;

/**
 * Appends to the series of protection logs of one database. A position counts bytes through the whole series, so it grows across a
 * switch of logs. After a failure to write, the writer can only be closed.
 */
final class ProtectionLogWriter implements AutoCloseable {
    /** What stays the same when a database goes back and opens its logs again. */
    record Series(Disk disk, Path database, LogPolicy policy, Counters counters, Consumer<Notice> warnings) {}

    private final Series series;
    private LogWriter log;
    private int number;
    private LogWriter.Predecessors predecessors = List::of;

    /** The position of the first byte of the current log. */
    private long origin;

    private long requested;

    /** The log that was being written when old ones were last deleted. */
    private int tidiedAt;

    private ProtectionLogWriter(Series series, LogWriter log, int number, long origin) {
        this.series = series;
        this.log = log;
        this.number = number;
        this.origin = origin;
    }

    /**
     * Hands over what was logged since the store's checkpoint, and continues after that.
     *
     * @param origin the position from which to count on
     */
    static ProtectionLogWriter open(
            Series series, Purpose purpose, long origin, Store store, Instant now, Consumer<LogRecord> replay)
            throws IOException {
        Checkpoint checkpoint = store.lastCheckpoint();
        Path file = LogKind.PROTECTION.path(series.database(), checkpoint.log());
        if (checkpoint.clean() && !Files.exists(file)) {
            return beginNext(
                    series,
                    origin,
                    store,
                    checkpoint.log() == 0
                            ? List.of(new LogRecord.Utility(now, LogRecord.Action.CREATED, 0, ""))
                            : List.of());
        }
        Predicate<ByteBuffer> wanted = body -> {
            LogRecord record = LogRecord.decode(body);
            replay.accept(record);
            // A utility's marker after the last checkpoint never got a checkpoint of its own, so it is cut off.
            return !(record instanceof LogRecord.Utility);
        };
        FormatHeader header = LogKind.PROTECTION.header();
        OptionalLong end = purpose == Purpose.SALVAGE
                ? LogReader.salvage(header, file, checkpoint.offset(), wanted)
                : OptionalLong.of(LogReader.replayWhile(header, file, checkpoint.offset(), wanted));
        if (end.isEmpty()) {
            series.warnings().accept(RCL0222.with(file, "its last checkpoint"));
            // The markers stop a regeneration, which could not know what the lost log had.
            return beginNext(
                    series,
                    origin,
                    store,
                    store.files().stream()
                            .map(each -> new LogRecord.Utility(now, LogRecord.Action.LOADED, each.number(), ""))
                            .toList());
        }
        reportCut(series, purpose, file, end.getAsLong());
        ProtectionLogWriter writer = new ProtectionLogWriter(
                series,
                LogKind.PROTECTION.resume(series.disk(), series.database(), checkpoint.log(), end.getAsLong()),
                checkpoint.log(),
                origin);
        if (!checkpoint.clean()) {
            // The layout of a file that had just been loaded may not have reached the log.
            store.files().forEach(writer::describe);
        }
        return writer;
    }

    private static void reportCut(Series series, Purpose purpose, Path file, long end) throws IOException {
        if (purpose == Purpose.SALVAGE && LogReader.isDamagedFrom(LogKind.PROTECTION.header(), file, end)) {
            Path copy = Files.copy(
                    file, file.resolveSibling(file.getFileName() + ".damaged"), StandardCopyOption.REPLACE_EXISTING);
            series.warnings().accept(RCL0222.with(file, "offset " + end).detail("the log as it was found is " + copy));
        } else if (Files.size(file) > end) {
            series.warnings().accept(RCL0221.with(Files.size(file) - end, file));
        }
    }

    /** A database that has lost its store must not write over the logs that can regenerate it. */
    private static ProtectionLogWriter beginNext(
            Series series, long origin, Store store, List<LogRecord.Utility> markers) throws IOException {
        int last = LogKind.PROTECTION.numbers(series.database()).stream().reduce(0, Math::max);
        if (last > 0 && !LogKind.PROTECTION.finish(series.disk(), series.database(), last)) {
            last--;
        }
        int next = Math.max(last, store.lastCheckpoint().log()) + 1;
        ProtectionLogWriter writer = new ProtectionLogWriter(series, create(series, next), next, origin);
        markers.forEach(writer::append);
        store.files().forEach(writer::describe);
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
    void deleteOldLogs(NeededLogs needed) throws IOException {
        if (tidiedAt == number) {
            return;
        }
        tidiedAt = number;
        int oldestKept = number - series.policy().kept() + 1;
        needed.numbers()
                .filter(log -> log <= oldestKept && Files.exists(LogKind.PROTECTION.path(series.database(), log)))
                .forEach(log ->
                        series.warnings().accept(RCL0223.with(log, log < oldestKept ? "now" : "at the next switch")));
        LogKind.PROTECTION.deleteOld(series.disk(), series.database(), number, series.policy());
    }

    @Override
    public void close() throws IOException {
        log.close();
    }
}
