package rollcall.smarts.system;

import static rollcall.smarts.message.ProgramMessages.ABS0003;
import static rollcall.smarts.message.SystemMessages.OPC0030;
import static rollcall.smarts.message.SystemMessages.OPC0053;
import static rollcall.smarts.message.SystemMessages.OPC0068;
import static rollcall.smarts.message.SystemMessages.OPC0069;
import static rollcall.smarts.message.SystemMessages.OPC0071;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.core.Dispatcher;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.operator.command.Response;
import rollcall.operator.console.JobLog;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.smarts.terminal.TerminalSession;
import rollcall.smarts.terminal.Terminals;
import rollcall.svc.plugin.JobRunner;
import rollcall.svc.server.ServerTask;

/** Takes requests to end the system, and ends its users and servers as gently as the harshest of them allows. Thread-safe. */
final class Termination implements MessageSink {
    private static final Duration LOOK_INTERVAL = Duration.ofMillis(50);
    private static final int LOOKS_BEFORE_FIRST_REPORT = 20;
    private static final int LOOKS_BETWEEN_REPORTS = 200;
    private static final int USERS_NAMED = 10;
    private static final Duration FORCED_GRACE = Duration.ofMillis(300);
    private static final Duration JOB_GRACE = Duration.ofSeconds(5);
    private static final Duration SERVER_GRACE = Duration.ofSeconds(20);

    /** From the gentlest on. */
    enum Mode {
        ORDERLY(OPC0030),
        FORCED(OPC0068),
        CANCELLED(OPC0071);

        @SuppressWarnings("ImmutableEnumChecker")
        final Message announcement;

        Mode(Message announcement) {
            this.announcement = announcement;
        }
    }

    private final JobLog log;
    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final List<Response> responses = new ArrayList<>();
    private volatile Mode mode = Mode.ORDERLY;
    private boolean over;

    Termination(JobLog log) {
        this.log = log;
    }

    /** The response, if there is one, stays open until the system has ended. */
    synchronized void request(Mode wanted, @Nullable Response response) {
        if (over) {
            return;
        }
        if (response != null) {
            response.defer();
            responses.add(response);
        }
        mode = wanted.compareTo(mode) > 0 ? wanted : mode;
        wto(mode.announcement.with());
        requested.complete(null);
    }

    /** For a start that failed: nothing is waited for, and nothing announced. */
    synchronized void abort() {
        mode = mode == Mode.ORDERLY ? Mode.FORCED : mode;
    }

    CompletableFuture<Void> requested() {
        return requested;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void whenRequested(Runnable ending) {
        requested.thenRun(() -> new Thread(ending, "termination").start());
    }

    boolean isCancelled() {
        return mode == Mode.CANCELLED;
    }

    /** Writes to the console once, and to everybody who asked for the end. */
    @Override
    public synchronized void wto(Notice notice) {
        log.wto(notice);
        responses.forEach(response -> response.echo(log.stamped(notice)));
    }

    synchronized void completeResponses() {
        over = true;
        responses.forEach(Response::complete);
    }

    void quiesce(List<JobRunner> jobs, Terminals terminals, Dispatcher dispatcher, Servers servers)
            throws InterruptedException {
        for (JobRunner runner : jobs) {
            endJobs(runner);
        }
        endUsers(terminals, dispatcher);
        for (ServerTask server : servers.beginEnding()) {
            if (mode == Mode.ORDERLY) {
                server.stop();
                while (mode == Mode.ORDERLY && !server.hasEnded()) {
                    server.awaitEnd(LOOK_INTERVAL);
                }
            }
            if (isCancelled()) {
                server.cancel();
            } else {
                server.halt();
            }
            server.awaitEnd(SERVER_GRACE);
        }
    }

    private void endJobs(JobRunner jobs) throws InterruptedException {
        jobs.drain().stream().filter(any -> mode == Mode.ORDERLY).forEach(this::wto);
        while (mode == Mode.ORDERLY) {
            if (jobs.awaitIdle(LOOK_INTERVAL)) {
                return;
            }
        }
        jobs.cancelAll();
        jobs.awaitIdle(JOB_GRACE);
    }

    private void endUsers(Terminals terminals, Dispatcher dispatcher) throws InterruptedException {
        terminals.logOffAll("the system is ending");
        for (int look = 1; mode == Mode.ORDERLY; look++) {
            if (terminals.awaitEmpty(LOOK_INTERVAL)) {
                wto(OPC0053.with());
                return;
            }
            if (look % LOOKS_BETWEEN_REPORTS == LOOKS_BEFORE_FIRST_REPORT) {
                List<TerminalSession> left = terminals.sessions();
                wto(OPC0069.with(left.size())
                        .details(TerminalVerbs.display(
                                        new DispatcherDisplays(dispatcher),
                                        left.stream()
                                                .limit(USERS_NAMED)
                                                .map(TerminalSession::device)
                                                .toList())
                                .lines()));
                dispatcher.reportBusyGroups();
            }
        }
        terminals
                .sessions()
                .forEach(session -> session.program()
                        .ifPresent(program -> program.cancel(ABS0003.with(program.name(), "computer"), false, true)));
        terminals.awaitEmpty(FORCED_GRACE);
    }
}
