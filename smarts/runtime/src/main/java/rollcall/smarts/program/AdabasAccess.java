package rollcall.smarts.program;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import rollcall.operator.access.Identity;
import rollcall.operator.console.JobLog;
import rollcall.smarts.sysparm.AdabasPolicy;
import rollcall.storage.pool.BufferPool;
import rollcall.svc.router.Caller;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.Router;

/** The way from this address space's own users to their databases. Thread-safe. */
public final class AdabasAccess {
    final Router router;
    final AdabasPolicy policy;
    final LongAdder calls = new LongAdder();
    final AtomicInteger transactions = new AtomicInteger();

    private final BufferPool pool;
    private final JobLog log;

    public AdabasAccess(Router router, BufferPool pool, AdabasPolicy policy, JobLog log) {
        this.router = router;
        this.pool = pool;
        this.policy = policy;
        this.log = log;
    }

    /** The calls that programs have made since the start. */
    public long calls() {
        return calls.sum();
    }

    public LinkRoutine link(Caller caller, LinkRoutine.Host host) {
        return new LinkRoutine(router, pool, caller, host);
    }

    /** A user who works online, under the address space's own job. */
    public Caller online(String terminal, Identity user) {
        return new Caller(terminal, user.user())
                .identify(Optional.of(user))
                .inJob(log.id())
                .through(Optional.of(log.name()));
    }
}
