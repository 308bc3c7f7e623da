package rollcall.smarts.program;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import rollcall.dispatcher.core.Dispatcher;
import rollcall.dispatcher.enq.ResourceTable;
import rollcall.dispatcher.time.Timers;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.console.JobLog;
import rollcall.smarts.loader.Catalog;
import rollcall.smarts.loader.ProgramLibrary;
import rollcall.smarts.sysparm.AdabasPolicy;
import rollcall.storage.pool.BufferPool;
import rollcall.svc.link.ProgramHost;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;

/** What every running program draws on. */
public record Facilities(
        Dispatcher dispatcher,
        Timers timers,
        TraceTable trace,
        JobLog log,
        CommandRouter commands,
        ProgramLibrary library,
        ProgramHost programHost,
        Catalog catalog,
        Alerts alerts,
        Router router,
        Security security,
        BufferPool adabasPool,
        AdabasPolicy adabasPolicy,
        CommonStorage commonStorage,
        Events events,
        ResourceTable resources,
        Dumps dumps,
        Counters counters) {

    /** Events since the start. */
    public record Counters(LongAdder abends, LongAdder adabasCalls, AtomicInteger transactions) {}
}
