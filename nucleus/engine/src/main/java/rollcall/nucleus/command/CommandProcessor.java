package rollcall.nucleus.command;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.monitor.Recorder;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.PendingCall;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.DamagedRecord;
import rollcall.nucleus.transaction.FailureListener;
import rollcall.operator.display.Table;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.Command;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.security.DatabaseGuard;

/** Executes the calls that reach one database, on the nucleus's task. */
public final class CommandProcessor implements CommandQueue.Receiver {
    private static final int UNKNOWN_CODE = 1;
    private static final int SHUTTING_DOWN = 3;
    private static final int REFUSED_BY_EXIT = 6;
    private static final int FAILED = 200;

    private final Workspace workspace;
    private final UserQueue users;
    private final Exits exits;
    private final Protection protection;
    private final Recorder recorder;
    private final FailureListener failures;
    private final Formats formats;
    private final CommandCounts counts = new CommandCounts();

    private final GroupCommit commits;

    /** The long commands that get slices in turn, and those that wait for a place among them. */
    private final Deque<Execution> running = new ArrayDeque<>();

    private final Deque<Execution> queued = new ArrayDeque<>();
    private boolean ending;

    /** @param reusedIds is told of each command ID or format ID that comes back with another format buffer */
    public CommandProcessor(
            Workspace workspace,
            Exits exits,
            Recorder recorder,
            GroupCommit commits,
            FailureListener failures,
            Consumer<String> reusedIds) {
        formats = new Formats(workspace.platform().keepsFormats(), reusedIds);
        this.failures = failures;
        this.commits = commits;
        this.recorder = recorder;
        this.exits = exits;
        protection = new Protection(exits.guard(), workspace.database());
        this.workspace = workspace;
        users = workspace.users();
    }

    /** One call, from its arrival to its answer. */
    private final class Execution implements PendingCall {
        private final Call call;
        private final long began = workspace.ticks().getAsLong();
        private final Effort effort = new Effort(workspace.database());
        private @Nullable Request request;

        /** The thread number for the command log: 1, or from 2 the place of a long command among those that run. */
        private int thread = 1;

        private long slices;
        private boolean answered;

        Execution(Call call) {
            this.call = call;
        }

        @Override
        public Call call() {
            return call;
        }

        @Override
        public void resume() {
            long committed = workspace.database().counters().commits();
            try {
                attempt();
            } catch (RuntimeException | Error e) {
                try {
                    contain(e, workspace.database().counters().commits() > committed);
                } catch (RuntimeException | Error fatal) {
                    // The nucleus is about to abend, and this call is in no queue any more.
                    refuse(ResponseCode.NOT_ACTIVE, 0);
                    throw fatal;
                }
            }
        }

        private void attempt() {
            effort.begin(request == null ? began : workspace.ticks().getAsLong());
            try {
                Request current = request == null ? admit() : request;
                current.user.pending(null);
                settle(current, current.run());
            } catch (ResponseException e) {
                if (e instanceof DamagedRecord damage) {
                    workspace.database().reportDamage(damage.record(call.block().isn()));
                }
                boolean renumbered = e.response() == ResponseCode.NOT_UNIQUE
                        && workspace.platform().mainframeResponses()
                        && !call.caller().isServer();
                answer(renumbered ? ResponseCode.NOT_UNIQUE_ON_MAINFRAME : e.response(), e.subcode(), e.field());
            }
        }

        /** @param committed whether the command had committed, which cannot be backed out and so is answered like any commit */
        private void contain(Throwable failure, boolean committed) {
            report(failure);
            Optional<UserSession> user = users.find(call.caller());
            boolean open = !answered;
            user.ifPresent(session -> session.pending(open && !committed ? this : null));
            boolean wentBack = workspace.database().repairAfter(failure);
            if (open && answered) {
                return;
            }
            if (open && committed && !wentBack) {
                user.ifPresent(users::backout);
                commits.add(call.caller(), response -> answer(response, 0, ""));
                return;
            }

            user.ifPresent(session -> users.interrupt(session, FAILED));
            refuse(ResponseCode.BACKED_OUT, FAILED);
        }

        private void report(Throwable failure) {
            failures.contained(
                    "Command " + call.command() + " of user " + call.caller().user() + " job "
                            + call.caller().job(),
                    failure);
        }

        private Request admit() {
            boolean admitted = exits.admits().test(call);
            Command command = call.command();
            counts.add(command);
            call.block().lengths(0, 0);
            if (ending
                    && users.find(call.caller())
                            .filter(UserSession::holdsRecords)
                            .isEmpty()) {
                throw new ResponseException(ResponseCode.NOT_ACTIVE, SHUTTING_DOWN);
            }
            if (command == Command.UNKNOWN || !admitted) {
                throw new ResponseException(ResponseCode.BAD_COMMAND, admitted ? UNKNOWN_CODE : REFUSED_BY_EXIT);
            }
            protection.admit(call);
            workspace.auditing().admit(call);
            if (command == Command.OP && exits.guard() != DatabaseGuard.NONE) {
                protection.admit(call, OpenParser.parse(call, users.limits().times()));
            }
            UserSession user = users.admit(call.caller());
            request = new Request(call, user, workspace, formats);
            user.begin(command);
            if (users.limits().openRequired() && !user.isOpened() && command != Command.OP) {
                throw new ResponseException(ResponseCode.BACKED_OUT, LinkRoutine.RESTARTED);
            }
            return request;
        }

        private void settle(Request current, Outcome outcome) {
            switch (outcome) {
                case DONE -> {
                    effort.stopCounting();
                    call.block().respond(0, 0, "");
                    current.auditAccess();
                    answer(ResponseCode.OK, 0, "");
                }
                case NEEDS_SYNC -> {
                    effort.stopCounting();
                    commits.add(call.caller(), response -> answer(response, 0, ""));
                }
                case WAITS -> {
                    effort.pause(workspace.ticks().getAsLong());
                    current.user.pending(this);
                    slices = 0;
                    call.setAside();
                }
                case CONTINUES -> {
                    effort.pause(workspace.ticks().getAsLong());
                    current.user.pending(this);
                    if (slices == 0
                            && running.size() + queued.size() >= users.limits().longCommands()) {
                        // Any number of commands may wait for a place, so none of them keeps what it has gathered.
                        current.startOver();
                    }
                    (slices++ == 0 ? queued : running).add(this);
                }
            }
        }

        @Override
        public void refuse(ResponseCode response, int subcode) {
            running.remove(this);
            queued.remove(this);
            answer(response, subcode, "");
        }

        private void answer(ResponseCode response, int subcode, String field) {
            if (answered) {
                return;
            }
            answered = true;
            long now = workspace.ticks().getAsLong();
            call.block().respond(response.code(), subcode, field).commandTime(Duration.ofNanos(now - began));
            if (request != null) {
                request.user.answered(call, now);
            }
            call.leavesTransactionOpen(
                    users.find(call.caller()).filter(UserSession::holdsRecords).isPresent());
            effort.pause(now);
            try {
                recorder.record(call, exits.logs().test(call), record -> measure(record, now));
            } catch (RuntimeException e) {
                // The command stands, although its log lacks it.
                report(e);
            } finally {
                call.complete();
            }
        }

        private void measure(LoggedCommand record, long now) {
            effort.addTo(record.put(Slot.THREAD, thread), now - call.queuedAt());
            if (request != null) {
                record.put(Slot.ETID, request.user.profile().etId()).put(Slot.SESSION, request.user.shortId());
            }
        }
    }

    @Override
    public void execute(Call call) {
        new Execution(call).resume();
        resumeWaiters();
    }

    @Override
    public void depart(Caller caller) {
        users.end(caller);
        resumeWaiters();
    }

    /** Runs the commands whose records have become free, before any newer command can take those. */
    public void resumeWaiters() {
        for (Optional<UserSession> user = workspace.holds().nextResumed();
                user.isPresent();
                user = workspace.holds().nextResumed()) {
            user.get().pending().orElseThrow().resume();
        }
    }

    /** Gives one long command a slice, and returns whether there was any. */
    public boolean continueLongCommand() {
        while (running.size() < users.limits().longCommands() && !queued.isEmpty()) {
            Execution next = queued.remove();
            next.thread = IntStream.iterate(2, place -> place + 1)
                    .filter(place -> running.stream().noneMatch(other -> other.thread == place))
                    .findFirst()
                    .orElseThrow();
            running.add(next);
        }
        Execution next = running.poll();
        if (next != null) {
            next.resume();
            resumeWaiters();
        }
        return next != null;
    }

    public GroupCommit commits() {
        return commits;
    }

    /** The database has gone back to its last sync. Whoever lost anything learns of it, so that no later ET seems to commit that. */
    public void loseUnsynced(ResponseCode response) {
        Set<Caller> committing = commits.callers();
        commits.refuseAll(response);
        for (UserSession user : users.all()) {
            if (user.holdsRecords() || !user.profile().hasEtLogic() || committing.contains(user.caller())) {
                users.interrupt(user, LinkRoutine.RESTARTED);
            }
        }
    }

    /** From now on, only users in a transaction are served. */
    public void refuseNewTransactions() {
        ending = true;
    }

    /** Answers every call that is still open with response 148. */
    public void refuseAll() {
        commits.refuseAll(ResponseCode.NOT_ACTIVE);
        users.refusePending();
    }

    /** How many calls of each command code have come. */
    public SortedMap<String, Long> counts() {
        return counts.byCode();
    }

    public long formatTranslations() {
        return formats.translations();
    }

    public Table displayLongCommands() {
        Table table = new Table("JOB", "USER", "COMMAND", "FILE", "SLICES", "STATUS");
        Stream.concat(running.stream(), queued.stream())
                .forEach(execution -> table.add(
                        execution.call.caller().job(),
                        execution.call.caller().user(),
                        execution.call.block().command(),
                        execution.call.block().file(),
                        execution.slices,
                        running.contains(execution) ? "ACTIVE" : "QUEUED"));
        return table;
    }
}
