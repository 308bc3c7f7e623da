package rollcall.nucleus.audit;

import static rollcall.nucleus.audit.PoolMessages.RCL0903;
import static rollcall.nucleus.audit.PoolMessages.RCL0904;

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

/** A pool with its sender, and what the operator is told of them. For the nucleus's task. */
final class Outlet {
    final AuditPool pool;
    final PoolSender sender;
    /** The calls that wait for room. */
    final Queue<Call> held = new ArrayDeque<>();

    private final AuditParameters parameters;
    private final ServerContext context;
    private boolean full;
    /** 0 while it is below GAPWARNPERCENT. */
    private int warnedAt;

    private int warnings;
    private long quietUntil;
    private long discardedNow;
    private long discarded;
    private long events;
    private long stopped;

    Outlet(AuditPool pool, ServerContext context, int database, AuditParameters parameters) throws IOException {
        this.pool = pool;
        this.context = context;
        this.parameters = parameters;
        sender = new PoolSender(pool, context, database, parameters);
    }

    /** Counts a call that is held or rejected. */
    void countStopped() {
        stopped++;
    }

    void add(Function<AuditRecord.Serial, AuditRecord.Command> event, StoredFile file) {
        if (parameters.policy() == AuditParameters.Policy.DISCARD && pool.isFull()) {
            // Said at once, since a kill would lose the count.
            if (discardedNow++ == 0) {
                gap("the audit pool is full, and commands are not audited from here on");
            }
            discarded++;
            return;
        }
        endGap();
        events++;
        pool.add(event.apply(pool.nextSerial()), file);
    }

    void endGap() {
        if (discardedNow > 0) {
            gap(discardedNow + " command(s) were not audited");
            discardedNow = 0;
        }
    }

    private void gap(String cause) {
        pool.append(new AuditRecord.Gap(pool.nextSerial(), context.clock().instant(), cause));
    }

    void tick() {
        pool.maintain(true);
        if (!pool.isFull()) {
            endGap();
        }
        warn();
        if (full != pool.isFull() && (!full || (pool.percent() < 90 && held.isEmpty()))) {
            full = !full;
            context.log()
                    .wto(RCL0904.with(
                            pool.server,
                            !full
                                    ? "has room again"
                                    : pool.failure()
                                                    .map(failure -> "cannot be written: " + Causes.of(failure))
                                                    .orElse("is full")
                                            + "; GAPFULL=" + parameters.policy()));
        }
    }

    private void warn() {
        int threshold = parameters.number(AuditParameters.Global.GAPWARNPERCENT);
        int limit = parameters.number(AuditParameters.Global.GAPWARNMESSAGELIMIT);
        int percent = Math.min(100, pool.percent());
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
                            pool.server, percent, last ? "; no further warning for " + interval + " seconds" : ""));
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
                pool.server,
                sender.isConnected() ? "CONNECTED" : "DISCONNECTED",
                events,
                sender.sent(),
                pool.waitingBytes(),
                pool.percent(),
                held.size(),
                stopped,
                discarded);
    }
}
