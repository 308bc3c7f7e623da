package rollcall.nucleus.audit;

import static rollcall.nucleus.audit.AuditingMessages.RCL0903;
import static rollcall.nucleus.audit.AuditingMessages.RCL0904;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.svc.router.Call;
import rollcall.svc.server.ServerContext;

/** One Audit Server as a nucleus sees it: the queue, its sender, and what the operator is told of them. For the nucleus's task. */
final class AuditDestination {
    final AuditQueue queue;
    final AuditSender sender;
    /** The calls that wait for room. */
    final Queue<Call> held = new ArrayDeque<>();

    private final AuditParameters parameters;
    private final ServerContext context;
    private boolean full;
    /** How full the queue was at the last warning, in percent; 0 while it is below GAPWARNPERCENT. */
    private int warnedAt;

    private int warnings;
    private long quietUntil;
    private long discardedNow;
    private long discarded;
    private long events;
    private long stopped;

    AuditDestination(AuditQueue queue, ServerContext context, int database, AuditParameters parameters)
            throws IOException {
        this.queue = queue;
        this.context = context;
        this.parameters = parameters;
        sender = new AuditSender(queue, context, database, parameters);
    }

    /** Counts a call that is held or rejected. */
    void countStopped() {
        stopped++;
    }

    void add(Function<AuditRecord.Serial, AuditRecord.Command> event, StoredFile file) {
        if (parameters.policy() == AuditParameters.Policy.DISCARD && queue.isFull()) {
            // Said at once, since a kill would lose the count.
            if (discardedNow++ == 0) {
                gap("the audit pool is full, and commands are not audited from here on");
            }
            discarded++;
            return;
        }
        endGap();
        events++;
        queue.add(event.apply(queue.nextSerial()), file);
    }

    void endGap() {
        if (discardedNow > 0) {
            gap(discardedNow + " command(s) were not audited");
            discardedNow = 0;
        }
    }

    private void gap(String cause) {
        queue.append(new AuditRecord.Gap(queue.nextSerial(), context.clock().instant(), cause));
    }

    void tick() {
        queue.maintain(true);
        if (!queue.isFull()) {
            endGap();
        }
        warn();
        if (full != queue.isFull() && (!full || (queue.percent() < 90 && held.isEmpty()))) {
            full = !full;
            context.log()
                    .wto(RCL0904.with(
                            queue.server,
                            !full
                                    ? "has room again"
                                    : queue.failure()
                                                    .map(failure -> "cannot be written: " + Causes.of(failure))
                                                    .orElse("is full")
                                            + "; GAPFULL=" + parameters.policy()));
        }
    }

    private void warn() {
        int threshold = parameters.number(AuditParameters.Global.GAPWARNPERCENT);
        int limit = parameters.number(AuditParameters.Global.GAPWARNMESSAGELIMIT);
        int percent = Math.min(100, queue.percent());
        long now = context.timers().now();
        if (threshold == 0 || percent < threshold) {
            warnedAt = 0;
        } else if (now >= quietUntil
                && (warnedAt == 0
                        || percent
                                >= warnedAt
                                        + Math.max(1, parameters.number(AuditParameters.Global.GAPWARNINCREMENT)))) {
            warnedAt = percent;
            boolean last = ++warnings >= limit;
            int interval = parameters.number(AuditParameters.Global.GAPWARNINTERVAL);
            context.log()
                    .wto(RCL0903.with(
                            queue.server, percent, last ? "; no further warning for " + interval + " seconds" : ""));
            quietUntil = last ? now + TimeUnit.SECONDS.toNanos(interval) : now;
            warnings = last ? 0 : warnings;
        }
    }

    static Table table() {
        return new Table(
                "SERVER", "STATUS", "COMMANDS", "SENT", "WAITING-BYTES", "POOL-%", "HELD", "STOPPED", "DISCARDED");
    }

    void addTo(Table table) {
        table.add(
                queue.server,
                sender.isConnected() ? "CONNECTED" : "DISCONNECTED",
                events,
                sender.sent(),
                queue.waitingBytes(),
                queue.percent(),
                held.size(),
                stopped,
                discarded);
    }
}
