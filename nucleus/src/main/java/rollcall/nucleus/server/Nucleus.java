package rollcall.nucleus.server;

import static java.util.stream.Collectors.joining;
import static rollcall.nucleus.server.NucleusMessages.ADAM97;
import static rollcall.nucleus.server.NucleusMessages.ADAM99;
import static rollcall.nucleus.server.NucleusMessages.ADAN07;
import static rollcall.nucleus.server.NucleusMessages.ADAN11;
import static rollcall.nucleus.server.NucleusMessages.ADAN16;
import static rollcall.nucleus.server.NucleusMessages.ADAN17;
import static rollcall.nucleus.server.NucleusMessages.ADAN41;
import static rollcall.nucleus.server.NucleusMessages.ADAN42;
import static rollcall.nucleus.server.NucleusMessages.ADAN51;
import static rollcall.nucleus.server.NucleusMessages.RCL0209;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcall.nucleus.command.CommandProcessor;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.utility.UtilityService;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.MessageSink;
import rollcall.svc.router.Caller;
import rollcall.svc.router.CommandQueue;
import rollcall.svc.server.Server;
import rollcall.svc.server.ServerContext;

/** One task owns the database and takes commands from its queue, so nothing in it needs a lock. */
final class Nucleus implements Server {
    /** Commands between two looks at the operator's queue, and so the most that can share one sync of the log. */
    private static final int BATCH = 256;

    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(30);
    private static final int DISPLAY_ROWS = 1000;

    private final ServerContext context;
    private final Voice voice;
    private final DurableStore database;
    private final CommandQueue queue;
    private final HoldQueue holds;
    private final UserQueue users;
    private final CommandProcessor processor;
    private final Verbs verbs;
    private long lastCheckpoint;
    private boolean ending;
    private boolean halted;

    Nucleus(ServerContext context, Adarun adarun, Voice voice, DurableStore database, CommandQueue queue) {
        this.context = context;
        this.voice = voice;
        this.database = database;
        this.queue = queue;
        holds = new HoldQueue(adarun.limits(), context.timers()::now);
        users = new UserQueue(adarun.limits(), database, holds);
        processor = new CommandProcessor(database, holds, users);
        lastCheckpoint = context.timers().now();
        verbs = new Verbs(voice);
        addVerbs(adarun);
        UtilityService.offer(context, voice.databaseId(), database, holds::anyIn);
    }

    private void addVerbs(Adarun adarun) {
        verbs.add(
                "DSTAT",
                "Show the nucleus's counters",
                (command, response) -> status().forEach(line -> response.wto(voice.say(ADAN17, line))));
        verbs.add(
                "DPARM",
                "Show the ADARUN parameters",
                (command, response) -> voice.show(ADAN16, adarun.display(), response));
        verbs.add(
                "DUQ",
                "Show the first 1000 users",
                (command, response) -> voice.show(ADAN11, users.display(DISPLAY_ROWS), response));
        verbs.add(
                "DHQ",
                "Show the first 1000 held records",
                (command, response) -> voice.show(ADAN07, holds.display(DISPLAY_ROWS), response));
        verbs.add("SYNCC", "Take a checkpoint", (command, response) -> {
            checkpoint();
            response.wto(voice.say(ADAN41));
        });
        verbs.add("ADAEND", "End when the open transactions have finished", (command, response) -> {
            context.task().completeAtEnd(response);
            stop(response);
        });
        verbs.add("HALT", "Back out the open transactions and end", (command, response) -> {
            context.task().completeAtEnd(response);
            stop(response);
            halt();
        });
        verbs.addSpelledOut("CANCEL", "Abend at once; the next start recovers", (command, response) -> {
            context.task().completeAtEnd(response);
            context.task().cancel();
        });
    }

    private List<String> status() {
        DurableStore.Totals totals = database.totals();
        Map<String, Long> counts = processor.counts();
        return List.of(
                "Commands=%d Queued=%d Format-translations=%d"
                        .formatted(
                                counts.values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum(),
                                queue.size(),
                                processor.formatTranslations()),
                counts.entrySet().stream()
                        .map(Object::toString)
                        .collect(joining(" ", "By code: ", counts.isEmpty() ? "none" : "")),
                "Users=%d Held=%d Hold-waits=%d Commits=%d Backouts=%d"
                        .formatted(users.size(), holds.size(), holds.waits(), totals.commits(), totals.backouts()),
                "PLOG=%d Log-records=%d Log-syncs=%d Checkpoints=%d"
                        .formatted(totals.log(), totals.logRecords(), totals.logSyncs(), totals.checkpoints()));
    }

    @Override
    public int doWork() {

        int work = queue.drain(processor, BATCH);
        for (Optional<Caller> late = users.timeOutOne(); late.isPresent(); late = users.timeOutOne()) {
            context.log().wto(voice.say(RCL0209, late.get().user(), late.get().job()));
            processor.resumeWaiters();
        }
        processor.completeCommits();
        if (database.needsCheckpoint()
                || (database.hasChanges() && context.timers().now() - lastCheckpoint > CHECKPOINT_INTERVAL.toNanos())) {
            checkpoint();
        }
        return work;
    }

    private void checkpoint() {
        database.checkpoint();
        lastCheckpoint = context.timers().now();
    }

    @Override
    public List<String> verbs() {
        return verbs.names();
    }

    @Override
    public void modify(String text, Response response) {
        response.wto(voice.say(ADAN51, CommandText.loggable(text)));
        verbs.run(text, response);
    }

    @Override
    public void stop(MessageSink answer) {
        ending = true;
        processor.refuseNewTransactions();
        answer.wto(voice.say(ADAN42));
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
        UtilityService.withdraw(context, voice.databaseId());
        queue.close();
        processor.refuseAll();
        answer.wto(voice.say(abended ? ADAM99 : ADAM97));
        if (abended) {
            database.abandon();
        } else {
            database.close();
        }
    }
}
