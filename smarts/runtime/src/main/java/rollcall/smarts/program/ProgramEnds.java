package rollcall.smarts.program;

import java.util.concurrent.atomic.LongAdder;
import rollcall.dispatcher.core.Dispatcher;
import rollcall.dispatcher.core.Tib;
import rollcall.operator.console.JobLog;
import rollcall.operator.message.Notice;

/** Reports how programs have ended, and ends by force those that will not. Thread-safe. */
public final class ProgramEnds {
    private final Dispatcher dispatcher;
    private final Dumps dumps;
    private final JobLog log;
    private final LongAdder abends = new LongAdder();

    public ProgramEnds(Dispatcher dispatcher, Dumps dumps, JobLog log) {
        this.dispatcher = dispatcher;
        this.dumps = dumps;
        this.log = log;
    }

    /** The abends since the start. */
    public long abends() {
        return abends.sum();
    }

    /** Tells the operator, takes a dump if one is due, and returns the message for the user. */
    Notice abended(ProgramRun run, Unwind.Abend abend) {
        abends.increment();
        Tib tib = run.terminal.tib();
        Notice message = abend.notice.detail("TID " + tib.tid() + ", terminal " + tib.name() + ", user " + tib.user());
        // The text of an exception may be anything that the program has read.
        message = abend.dump ? message.withValuesOf(run.terminal.filesRead().all()) : message;
        return abend.dump
                ? dumps.take(run.program(), message, abend, () -> DumpText.ofProgram(run, abend))
                : report(message);
    }

    Notice report(Notice message) {
        log.wto(message);
        return message;
    }

    /** Returns false if the program has ended by itself. */
    boolean force(Tib tib) {
        return dispatcher.force(tib);
    }
}
