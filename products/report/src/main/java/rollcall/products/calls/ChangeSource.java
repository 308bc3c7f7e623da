package rollcall.products.calls;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import rollcall.nucleus.log.KeptRecords;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.Isns;

/** The protection log as events. A transaction's changes are kept back until its end is known, so they come in the order of the ends. */
public final class ChangeSource implements LogSource<LoggedChange> {
    private record Kept(KeptRecords.Ticket ticket, String layout) {}

    private final BiPredicate<Integer, LoggedChange> wanted;
    private final Map<Integer, String> layouts = new HashMap<>();
    private final Map<Long, List<Kept>> open = new LinkedHashMap<>();
    private final List<LogRecord.Utility> unlogged = new ArrayList<>();
    private final KeptRecords waiting = new KeptRecords();

    /** @param wanted whether the report with an index is for a change */
    public ChangeSource(BiPredicate<Integer, LoggedChange> wanted) {
        this.wanted = wanted;
    }

    @Override
    public LogKind kind() {
        return LogKind.PROTECTION;
    }

    @Override
    public void read(ByteBuffer body, Sink<LoggedChange> sink) {
        LogRecord record = LogRecord.decode(body.duplicate());
        if (record instanceof LogRecord.Change change && change.record().file() != FileNumbers.ET_DATA) {
            open.computeIfAbsent(change.origin().transaction(), any -> new ArrayList<>())
                    .add(new Kept(
                            waiting.keep(body),
                            layouts.getOrDefault(change.record().file(), "")));
        } else if (record instanceof LogRecord.End end) {
            release(
                    Objects.requireNonNullElse(open.remove(end.origin().transaction()), List.of()),
                    end.committed() ? LoggedChange.Status.COMMITTED : LoggedChange.Status.BACKEDOUT,
                    sink);
            sink.closing(body);
        } else if (record instanceof LogRecord.Layout layout) {
            layouts.put(layout.file(), layout.fdt());
            sink.common(body);
        } else if (record instanceof LogRecord.Utility utility
                && layouts.containsKey(utility.file())
                && utility.action() != LogRecord.Action.REDEFINED) {
            unlogged.add(utility);
        }
    }

    /** What has changed a whole file at once, so that the log has no images of that. */
    public List<LogRecord.Utility> unlogged() {
        return unlogged;
    }

    /** Whether the logs so far know of a file. */
    public boolean hasLayoutOf(int file) {
        return layouts.containsKey(file);
    }

    /** The segments of a large object come in front of their record. */
    private void release(List<Kept> transaction, LoggedChange.Status status, Sink<LoggedChange> sink) {
        List<ByteBuffer> records = new ArrayList<>();
        boolean first = true;
        for (Kept kept : transaction) {
            ByteBuffer body = waiting.takeBack(kept.ticket());
            LogRecord.Change change = (LogRecord.Change) LogRecord.decode(body.duplicate());
            records.add(body);
            if (change.record().isn() < Isns.FIRST_SEGMENT) {
                sink.event(new LoggedChange(change, kept.layout(), status, first), records);
                records = new ArrayList<>();
                first = false;
            }
        }
    }

    @Override
    public void end(Sink<LoggedChange> sink) {
        open.values().forEach(transaction -> release(transaction, LoggedChange.Status.OPEN, sink));
        open.clear();
    }

    @Override
    public boolean concerns(int report, LoggedChange change) {
        return wanted.test(report, change);
    }

    @Override
    public int fileOf(LoggedChange change) {
        return change.file();
    }

    @Override
    public void close() throws IOException {
        waiting.close();
    }
}
