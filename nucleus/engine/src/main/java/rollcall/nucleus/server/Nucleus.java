package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAM97;
import static rollcall.nucleus.server.NucleusMessages.ADAM99;
import static rollcall.nucleus.server.NucleusMessages.ADAN17;
import static rollcall.nucleus.server.NucleusMessages.ADAN25;
import static rollcall.nucleus.server.NucleusMessages.ADAN42;
import static rollcall.nucleus.server.NucleusMessages.ADAN51;
import static rollcall.nucleus.server.NucleusMessages.RCL0209;
import static rollcall.nucleus.server.NucleusMessages.RCL0210;
import static rollcall.nucleus.server.NucleusMessages.RCL0211;
import static rollcall.nucleus.server.NucleusMessages.RCL0212;
import static rollcall.nucleus.server.NucleusMessages.RCL0215;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.audit.Auditing;
import rollcall.nucleus.command.CommandProcessor;
import rollcall.nucleus.command.Workspace;
import rollcall.nucleus.log.CommandLog;
import rollcall.nucleus.monitor.CallWatcher;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.utility.UtilityService;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Figure;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.svc.adatcp.Listener;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;

/** One task owns the database and takes commands from its queue, so nothing in it needs a lock. */
final class Nucleus implements Server, DurableStore.Listener {
    /** Commands between two looks at the operator's queue, and so the most that can share one sync of the log. */
    private static final int BATCH = 256;

    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(30);
    private static final Duration SWEEP_INTERVAL = Duration.ofMillis(500);

    private final ServerContext context;

    private final StampedMessages messages;
    private final DurableStore database;
    private final UserQueue users;
    private final HoldQueue holds;
    private final CommandLog log;
    private final CommandQueue queue;
    private final CommandProcessor processor;
    private final CommandQueue.Receiver receiver;
    private final Auditing auditing;
    private final List<CallWatcher> watchers;
    private final UtilityService utilities;
    private final Optional<Listener> listener;
    private final NucleusStatus status;
    private final Verbs verbs;
    private long lastClean;
    private long lastSweep;
    private boolean ending;
    private boolean halted;

    Nucleus(
            ServerContext context,
            StampedMessages messages,
            Workspace workspace,
            CommandQueue queue,
            CommandProcessor processor,
            ExitPoints exits,
            UtilityService utilities,
            Optional<Listener> listener) {
        this.context = context;
        this.messages = messages;
        this.queue = queue;
        this.processor = processor;
        this.utilities = utilities;
        this.listener = listener;
        database = workspace.database();
        users = workspace.users();
        holds = workspace.holds();
        log = workspace.log();
        auditing = workspace.auditing();
        watchers = exits.watchers();
        receiver = exits.inFrontOf(auditing.inFrontOf(processor), queue);
        status = new NucleusStatus(database, users, holds, queue, processor);
        lastClean = context.timers().now();
        verbs = new Verbs(messages);
        addOwnVerbs(exits.exits().guard());
    }

    /** Adds operator commands, before the nucleus takes any. */
    void add(Consumer<Verbs> commands) {
        commands.accept(verbs);
    }

    private void addOwnVerbs(DatabaseGuard guard) {
        verbs.guardWith(
                (command, response) -> guard.admitCommand(response.user().orElse(Response.CONSOLE), command.verb()));
        verbs.add(
                "AAF command",
                "Enter a command of the security server; AAF SHELP lists them",
                (command, response) -> context.security().command(command.rest(), response));
        verbs.add(
                "DSTAT",
                "Show the nucleus's counters",
                (command, response) -> Stream.concat(status.lines().stream(), listener.map(Listener::status).stream())
                        .forEach(line -> response.wto(messages.notice(ADAN17, line))));
        messages.addDisplay(verbs, "DDIB", "Show the running utilities", ADAN25, command -> utilities.display());
        auditing.addTo(verbs);
        watchers.forEach(watcher -> watcher.addTo(verbs));
        verbs.add("ADAEND[,GLOBAL]", "End when the open transactions have finished", SettingVerbs.global(this::end));
        verbs.add("HALT[,GLOBAL]", "Back out the open transactions and end", SettingVerbs.global(response -> {
            end(response);
            halt();
        }));
        verbs.addSpelledOut(
                "CANCEL[,GLOBAL]", "Abend at once; the next start recovers", SettingVerbs.global(response -> {
                    context.task().completeAtEnd(response);
                    context.task().cancel();
                }));
    }

    static String endpointOf(int databaseId) {
        return "adatcp." + databaseId;
    }

    private void end(Response response) {
        context.task().completeAtEnd(response);
        stop(response);
    }

    @Override
    public int doWork() {
        // An operator or a utility may have freed records since the last turn.
        processor.resumeWaiters();
        int work = queue.drain(receiver, BATCH) + auditing.doWork(processor);
        processor.commits().advance(users.size());
        work += processor.continueLongCommand() ? 1 : 0;
        long now = context.timers().now();
        if (now - lastSweep > SWEEP_INTERVAL.toNanos()) {
            lastSweep = now;
            sweep(now);
        }
        processor.commits().advance(users.size());
        if (database.needsCheckpoint()) {
            checkpoint(now);
        }
        return work;
    }

    private void sweep(long now) {
        for (UserQueue.Expiry expiry : users.timeOut()) {
            context.log()
                    .wto(messages.notice(
                            expiry.limit().equals("TT") ? RCL0209 : RCL0215,
                            expiry.caller().user(),
                            expiry.caller().job(),
                            expiry.limit()));
        }
        processor.resumeWaiters();
        watchers.forEach(CallWatcher::tick);
        auditing.tick();
        log.switchIfFull();
        log.flush();
        if (!database.hasChanges() || !database.isWritable()) {
            lastClean = now;
        } else if (now - lastClean > CHECKPOINT_INTERVAL.toNanos()) {
            checkpoint(now);
        }
    }

    private void checkpoint(long now) {
        database.checkpoint();
        lastClean = now;
    }

    @Override
    public void durableUpTo(long position) {
        processor.commits().durableUpTo(position);
    }

    @Override
    public void wentBack(ResponseCode response, String cause) {
        context.log().wto(messages.notice(RCL0211, cause));
        processor.loseUnsynced(response);
    }

    @Override
    public void spaceIsShort(long usable) {
        context.log().wto(messages.notice(RCL0210, usable >> 20));
    }

    @Override
    public void updatesResumed() {
        context.log().wto(messages.notice(RCL0212));
    }

    @Override
    public void warn(Notice warning) {
        context.log().wto(warning);
    }

    @Override
    public List<Figure> figures() {
        return status.figures().stream().flatMap(List::stream).toList();
    }

    @Override
    public List<String> verbs() {
        return verbs.names();
    }

    @Override
    public void modify(String text, Response response) {
        response.wto(messages.notice(ADAN51, CommandText.loggable(text)));
        verbs.run(text, response);
    }

    @Override
    public void stop(MessageSink answer) {
        ending = true;
        processor.refuseNewTransactions();
        answer.wto(messages.notice(ADAN42));
    }

    @Override
    public void halt() {
        halted = true;
    }

    @Override
    public boolean isFinished() {
        return halted || (ending && holds.size() == 0);
    }

    @Override
    public void close(boolean abended, MessageSink answer) {
        utilities.close();
        queue.close();
        // A commit that reaches the disk must not be answered as if it had not.
        try {
            if (!abended) {
                database.sync();
            }
        } catch (RuntimeException e) {
            // Or the database would stay locked against the next start.
            release(true, answer);
            throw e;
        }
        release(abended, answer);
    }

    private void release(boolean abended, MessageSink answer) {
        processor.commits().close();
        processor.refuseAll();
        listener.ifPresent(Listener::close);
        log.close();
        watchers.forEach(watcher -> watcher.close(answer));
        answer.wto(messages.notice(abended ? ADAM99 : ADAM97));
        try {
            if (abended) {
                database.abandon();
            } else {
                database.close();
            }
        } finally {
            auditing.close(abended, answer);
        }
        context.endpoints().remove(endpointOf(messages.databaseId()), answer);
    }
}
