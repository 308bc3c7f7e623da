package rollcall.nucleus.monitor;

import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.Long2LongHashMap;
import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.svc.router.Call;

/** Makes one record of each answered call for the command log, Review and the exits, unless none of them wants it. For the nucleus's task. */
public final class Recorder {
    private final CommandLog log;
    private final ReviewLink review;
    private final List<CallWatcher> watchers;
    private final Clock clock;

    /** By command code, the shortest duration with response 0. */
    private final Long2LongHashMap shortest = new Long2LongHashMap(Long.MAX_VALUE);

    private long sequence;

    public Recorder(CommandLog log, ReviewLink review, List<CallWatcher> watchers, Clock clock) {
        this.log = log;
        this.review = review;
        this.watchers = watchers;
        this.clock = clock;
    }

    /**
     * Records an answered call, which must not have been completed yet.
     *
     * @param logged whether the exits let it into the command log
     * @param measurements adds what only the nucleus knows
     */
    public void record(Call call, boolean logged, Consumer<LoggedCommand> measurements) {
        sequence++;
        EventQueue queue = review.queue();
        String reviewed = queue == null ? null : queue.wanted();
        boolean toLog = logged && log.logsCommands();
        boolean toClient = call.isObserved() && review.isOn();
        if (reviewed == null && !toLog && !toClient && watchers.isEmpty()) {
            return;
        }
        String types = (reviewed == null ? "" : reviewed) + (toLog ? log.types() : "");
        for (CallWatcher watcher : watchers) {
            types += watcher.wantedParts();
        }
        LoggedCommand record = LoggedCommand.of(LoggedCommand.Kind.COMMAND, call, clock.instant())
                .put(Slot.DBID, review.database())
                .put(Slot.SEQUENCE, sequence)
                .withParts(call, types);
        measurements.accept(record);
        record.put(Slot.CMDRESP, charge(record));
        if (toLog) {
            log.add(record);
        }
        if (queue != null && reviewed != null) {
            queue.offer(record);
        }
        if (toClient) {
            call.leaveAccount(record);
        }
        watchers.forEach(watcher -> watcher.answered(record));
        log.switchIfFull();
    }

    /** What the command costs when nothing is in its way. */
    private long charge(LoggedCommand record) {
        long code = record.number(Slot.CMD);
        long known = shortest.get(code);
        long least = Math.min(known, record.number(Slot.ADADURA));
        if (least < known && record.number(Slot.RSP) == 0) {
            shortest.put(code, least);
        }
        return least;
    }
}
