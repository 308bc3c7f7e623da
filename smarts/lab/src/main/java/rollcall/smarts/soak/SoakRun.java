package rollcall.smarts.soak;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import rollcall.api.AdabasException;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.api.Row;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.operator.access.Identity;
import rollcall.operator.command.Response;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.sysparm.ProgramCall;
import rollcall.smarts.system.Core;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.LinkRoutine;

/** Drives the users and faults of one soak from a single thread, then lets everything drain and audits the system. */
final class SoakRun {
    /** How long an input may go unanswered. */
    static final Duration STARVATION = Duration.ofSeconds(60);

    private static final long LOOK_NANOS = Duration.ofMillis(50).toNanos();

    private record Event(long time, long order, Runnable action) {}

    final Core core;
    final SoakPlan plan;
    final Random random;
    final Findings findings = new Findings();
    final Faults faults;
    private final Motion motion;
    private final List<SoakUser> users;
    private final Queue<SoakUser> withNews = new ConcurrentLinkedQueue<>();
    private final PriorityQueue<Event> agenda =
            new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::order));
    private long events;
    private long keys;
    private boolean draining;

    SoakRun(Core core, SoakPlan plan, Motion motion) {
        this.core = core;
        this.plan = plan;
        this.motion = motion;
        random = new Random(plan.seed());
        faults = new Faults(this, !core.isStepped());
        users = Stream.generate(() -> new SoakUser(this)).limit(plan.sessions()).toList();
    }

    Findings run() {
        Map<String, Long> before = counts();
        users.forEach(SoakUser::think);
        faults.begin();
        after(plan.duration().toNanos(), () -> draining = true);
        runUntil(() -> draining, plan.duration().plus(STARVATION));

        if (!runUntil(
                () -> agenda.isEmpty() && users.stream().allMatch(user -> user.waitingNanos() == 0),
                STARVATION.multipliedBy(2))) {
            users.stream()
                    .filter(user -> user.waitingNanos() > 0)
                    .forEach(user -> findings.violated(Invariant.STARVATION, user + " is still waiting"));
            return findings;
        }
        findings.checked(Invariant.MONEY);
        findings.checked(Invariant.RESOURCES);
        users.forEach(SoakUser::drop);
        runUntil(
                () -> users.stream().noneMatch(SoakUser::isLoggedOn)
                        && core.dispatcher().tibs().inUse() == 0,
                STARVATION);
        core.terminals().attach(new ProgramCall("SOAKEND", ""), Identity.named("SOAK"), outcome -> {});
        Map<Long, Long> balances = auditMoney();
        if (plan.products()) {
            new SoakProducts(this).check(balances);
        }
        if (!runUntil(() -> counts().equals(before), Duration.ofSeconds(10))) {
            counts().forEach((what, count) -> {
                if (!count.equals(before.get(what))) {
                    findings.violated(
                            Invariant.RESOURCES,
                            what + ": " + before.get(what) + " at the start, " + count + " at the end");
                }
            });
        }
        return findings;
    }

    boolean runUntil(BooleanSupplier goal, Duration limit) {
        long deadline = now() + limit.toNanos();
        while (!goal.getAsBoolean()) {
            if (now() > deadline) {
                return false;
            }
            long now = now();
            for (Event next = agenda.peek(); next != null && next.time() <= now; next = agenda.peek()) {
                agenda.remove().action().run();
            }
            for (SoakUser user = withNews.poll(); user != null; user = withNews.poll()) {
                user.read();
            }
            motion.advance(
                    agenda.isEmpty()
                            ? LOOK_NANOS
                            : Math.min(LOOK_NANOS, agenda.element().time() - now()));
        }
        return true;
    }

    /** Returns the balances by their ISNs. */
    private Map<Long, Long> auditMoney() {
        Map<Long, Long> found = new HashMap<>();
        try (LinkRoutine link = core.link("SOAK", new MovingHost())) {
            Database database = new Database(link, NewSystem.DATABASE);
            runUntil(() -> link.call(new ControlBlock().command("OP")) == 0, STARVATION);
            // Read through the index, which must therefore agree with the records. Holding shows that nobody else still
            // does.
            LongSummaryStatistics balances = database.readBy(
                            SoakPrograms.ACCOUNTS, SoakPrograms.BALANCE, Long.MIN_VALUE)
                    .mapToLong(row -> {
                        found.put(row.isn(), row.get(SoakPrograms.BALANCE));
                        return balanceOf(database, row);
                    })
                    .summaryStatistics();
            if (balances.getCount() != plan.accounts()
                    || balances.getSum() != plan.accounts() * SoakPlan.OPENING_BALANCE) {
                findings.violated(
                        Invariant.MONEY,
                        balances.getCount() + " accounts have " + balances.getSum() + ", not "
                                + plan.accounts() * SoakPlan.OPENING_BALANCE);
            }
        } catch (AdabasException | IllegalStateException e) {
            findings.violated(Invariant.MONEY, "the accounts cannot be read: " + e.getMessage());
        }
        return found;
    }

    private long balanceOf(Database database, Row row) {
        try {
            database.holdNoWait(SoakPrograms.ACCOUNTS, row.isn());
            database.backout();
        } catch (AdabasException e) {
            findings.violated(Invariant.RESOURCES, "account " + row.isn() + " is still held: " + e.getMessage());
        }
        return row.get(SoakPrograms.BALANCE);
    }

    private Map<String, Long> counts() {
        Map<String, Long> counts = new TreeMap<>();
        core.memory().pools().forEach(pool -> counts.put("buffers of pool " + pool.name(), (long) pool.inUse()));
        counts.put("bytes on roll data sets", core.memory().rollSpace().dataSetBytesInUse());
        counts.put("TIBs", (long) core.dispatcher().tibs().inUse());
        counts.put("programs", (long)
                new DispatcherDisplays(core.dispatcher()).totals().programs());
        counts.put("busy Java threads", (long)
                new DispatcherDisplays(core.dispatcher()).totals().busyJavaThreads());
        counts.put("ENQ requests", (long) core.enqs().display().rows().size());
        counts.put("cancel alerts", (long) core.alerts().loader().alerts().get());
        return counts;
    }

    /** Waits for a call by letting the system move. */
    private final class MovingHost extends BlockingHost {
        @Override
        public void await(Call call) {
            call.onProgress(motion::interrupt);
            if (!runUntil(call::isDone, STARVATION)) {
                throw new IllegalStateException("the nucleus does not answer");
            }
        }

        @Override
        public void backOff() {
            motion.advance(LOOK_NANOS);
        }
    }

    // For users and faults.

    long now() {
        return core.timers().now();
    }

    boolean isDraining() {
        return draining;
    }

    void after(long nanos, Runnable action) {
        agenda.add(new Event(now() + nanos, events++, action));
    }

    /** Any thread may call. */
    void hasNews(SoakUser user) {
        withNews.add(user);
        motion.interrupt();
    }

    void answered(long latencyNanos) {
        findings.answered(latencyNanos);
        if (latencyNanos > STARVATION.toNanos()) {
            findings.violated(
                    Invariant.STARVATION,
                    "an answer took " + TimeUnit.NANOSECONDS.toSeconds(latencyNanos) + " seconds");
        }
    }

    void command(String text) {
        core.commands().issue("SOAK", text);
    }

    /** Lets the system move until the response is whole. */
    List<String> answerTo(String text) {
        Response response = core.commands().issue("SOAK", text);
        runUntil(response::isComplete, STARVATION);
        return response.takeLines();
    }

    long newKey() {
        return ++keys;
    }

    SoakUser anyUser() {
        return users.get(random.nextInt(users.size()));
    }
}
