package rollcall.nucleus.utility;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.log.KeptRecords;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.ProtectionLogs;
import rollcall.nucleus.record.Isns;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.storage.files.Encoder;

/** Brings a restored database forward, by the transactions that were committed after its save, in the order of their commits. */
public final class Regeneration {
    private static final int BATCH_BYTES = 256 << 10;
    /** Only a transaction of more bytes than this is sent in parts. */
    private static final int MAX_REQUEST_BYTES = 4 << 20;

    /**
     * @param files those that were restored; none for the whole database
     * @param reached the time of the last thing that was done again
     * @param obstacle a load that the logs cannot repeat, or a restore that users' work has followed; it has stopped in front of that
     */
    public record Result(
            List<Integer> files,
            long transactions,
            long changes,
            Optional<Instant> reached,
            Optional<LogRecord.Utility> obstacle) {}

    private final UtilityPort port;
    private final KeptRecords kept = new KeptRecords();
    private final RestorePoint point;
    private final Map<Long, List<KeptRecords.Ticket>> open = new HashMap<>();
    private final Map<Integer, Long> topIsns = new TreeMap<>();
    private final List<byte[]> batch = new ArrayList<>();
    private int batchBytes;
    /** How many log records lie between the mark and here; negative in front of it. */
    private long position = -1;

    private long transactions;
    private long changes;
    private Optional<Instant> reached = Optional.empty();
    private Optional<LogRecord.Utility> obstacle = Optional.empty();

    private Optional<LogRecord.Utility> restore = Optional.empty();

    private Regeneration(UtilityPort port, RestorePoint point) {
        this.port = port;
        this.point = point;
    }

    /** Regenerates up to a time. A second run goes on where the first has ended, or was interrupted. */
    public static Result run(UtilityPort port, ProtectionLogs logs, Instant until) throws IOException {
        RestorePoint point = RestorePoint.of(port)
                .orElseThrow(() -> new InputException(
                        Location.of("database " + port.databaseId),
                        "it has not been restored, so the logs have nothing to add; ADASAV RESTORE comes first"));
        if (until.isBefore(point.save().time())) {
            throw new BadValueException("the save is of " + point.save().time() + ", which is later than UNTIL");
        }
        // A first reading finds a missing or damaged log before anything is changed, and where to stop.
        port.files().stream()
                .map(FileSummary::number)
                .filter(point::covers)
                .forEach(file -> port.guard.admitFile(file, true));
        Regeneration trial = new Regeneration(port, point);
        logs.read(
                point.save().firstLog(),
                (log, record) -> trial.restore.isEmpty()
                        ? trial.advance(record, until) || trial.restore.isPresent()
                        : trial.lookBeyond(record, until));
        if (trial.position < point.done()) {
            throw new InputException(
                    Location.of(logs.directory().toString()),
                    "these logs are not those of the database that was saved, or end too early");
        }
        Regeneration run = new Regeneration(port, point);
        try (run.kept) {
            logs.read(
                    point.save().firstLog(),
                    (log, record) -> run.position < trial.position && run.advance(record, until) && run.take(record));
        }
        run.send();
        port.ask(
                Requests.END_REDO,
                new Encoder()
                        .putBytes(new RestorePoint(point.save(), point.files(), run.position).encode())
                        .putAll(
                                run.topIsns.entrySet(),
                                (body, top) -> body.putInt(top.getKey()).putLong(top.getValue())));
        return new Result(point.files(), run.transactions, run.changes, run.reached, trial.obstacle);
    }

    /** Looks at a log record that follows the restore. Returns false at the first change that a user has made since the restore. */
    private boolean lookBeyond(LogRecord record, Instant until) {
        if (record instanceof LogRecord.Change change
                && point.covers(change.record().file())
                && !change.origin().job().equals(Redo.JOB)
                && !change.origin().time().isAfter(until)) {
            obstacle = restore;
        }
        return obstacle.isEmpty();
    }

    /** Moves on by one log record. Returns false in front of the first record that is not to be done again. */
    private boolean advance(LogRecord record, Instant until) {
        if (position < 0) {
            boolean mark = record instanceof LogRecord.Utility utility
                    && utility.detail().equals(point.save().mark());
            position = mark ? 0 : -1;
            return true;
        }
        if (position >= point.done() && isEnd(record, until)) {
            return false;
        }
        position++;
        return true;
    }

    private boolean isEnd(LogRecord record, Instant until) {
        if (!(record instanceof LogRecord.Utility utility)) {
            return record instanceof LogRecord.End end && end.origin().time().isAfter(until);
        }
        if (utility.time().isAfter(until)) {
            return true;
        }
        obstacle = Optional.of(utility)
                .filter(any -> utility.action() == LogRecord.Action.LOADED && point.covers(utility.file()));
        // What follows a restore is another history.
        restore = Optional.of(utility)
                .filter(any -> utility.action() == LogRecord.Action.CREATED
                        || (utility.action() == LogRecord.Action.RESTORED && point.covers(utility.file())));
        return obstacle.isPresent() || restore.isPresent();
    }

    private boolean take(LogRecord record) throws IOException {
        boolean isNew = position > point.done();
        if (record instanceof LogRecord.Change change
                && point.covers(change.record().file())) {
            open.computeIfAbsent(change.origin().transaction(), id -> new ArrayList<>())
                    .add(kept.keep(ByteBuffer.wrap(change.encode())));
            // An interrupted run has not reserved the ISNs of what was backed out.
            if (position > 0 && Isns.isValid(change.record().isn())) {
                topIsns.merge(change.record().file(), change.record().isn(), Math::max);
            }
        } else if (record instanceof LogRecord.End end) {
            List<KeptRecords.Ticket> made =
                    Objects.requireNonNullElse(open.remove(end.origin().transaction()), List.of());
            if (isNew && !made.isEmpty() && end.committed()) {
                redo(made, end);
            } else {
                made.forEach(kept::takeBack);
            }
        } else if (record instanceof LogRecord.Utility utility && point.covers(utility.file())) {
            if (utility.action() == LogRecord.Action.DEFINED || utility.action() == LogRecord.Action.DELETED) {
                topIsns.remove(utility.file());
            }
            if (isNew) {
                redo(utility);
            }
        }
        return true;
    }

    private void redo(List<KeptRecords.Ticket> made, LogRecord.End end) throws IOException {
        for (KeptRecords.Ticket change : made) {
            queue(LogRecord.decode(kept.takeBack(change)), MAX_REQUEST_BYTES);
        }
        queue(new LogRecord.Progress(0, position), Integer.MAX_VALUE);
        queue(
                new LogRecord.End(
                        end.origin(),
                        true,
                        end.unused().stream()
                                .filter(segment -> point.covers(segment.file()))
                                .toList()),
                BATCH_BYTES);
        transactions++;
        changes += made.size();
        reached = Optional.of(end.origin().time());
    }

    private void redo(LogRecord.Utility utility) throws IOException {
        send();
        port.ask(Requests.PROGRESS, new Encoder().putLong(position));
        switch (utility.action()) {
            case DEFINED -> FileChanges.define(port, utility.file(), FdtParser.parse(utility.detail()));
            case REDEFINED -> FileChanges.redefine(port, utility.file(), old -> FdtParser.parse(utility.detail()));
            case DELETED -> FileChanges.delete(port, utility.file());
            default -> {
                return;
            }
        }

        reached = Optional.of(utility.time());
    }

    private void queue(LogRecord record, int sendAt) throws IOException {
        byte[] encoded = record.encode();
        batch.add(encoded);
        batchBytes += encoded.length;
        if (batchBytes >= sendAt) {
            send();
        }
    }

    private void send() throws IOException {
        port.ask(Requests.REDO, new Encoder().putAll(batch, Encoder::putBytes));
        batch.clear();
        batchBytes = 0;
    }
}
