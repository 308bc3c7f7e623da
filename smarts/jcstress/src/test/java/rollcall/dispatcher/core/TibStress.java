package rollcall.dispatcher.core;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IZ_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import rollcall.dispatcher.time.Timers;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.region.Region;
import rollcall.storage.roll.RollSpace;

/** Races between those who wake a TIB and the task that puts it to sleep or goes to rest. Any outcome that is not listed fails. */
public final class TibStress {
    private static final MessageSink LOG = notice -> {};
    private static final Region REGION = new Region(16 << 20);
    private static final Timers TIMERS = new Timers(() -> 0);
    private static final TraceTable TRACE = new TraceTable(1024, TIMERS);
    private static final TaskGroupSpec ONE_TASK = new TaskGroupSpec("DEFAULT", 1, 248, 1);

    /** A wake goes through this one, but touches only the task group of its own TIB. */
    private static final Dispatcher DISPATCHER = dispatcher();

    private TibStress() {}

    private static Dispatcher dispatcher() {
        try {
            RollSpace space = new RollSpace(
                    new BufferPool(new PoolSpec("ROLL", List.of(), false, Long.MAX_VALUE), REGION, LOG),
                    Path.of("."),
                    List.of());
            return Dispatcher.stepped(
                    new DispatcherSpec(1, 1, 0, TimeLimits.NONE, List.of(), List.of()),
                    new Dispatcher.Resources(REGION, space, TIMERS, TRACE, LOG));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One TIB and one task, which is awake. The program has failed, and so is dispatched without a thread. */
    static final class Pair {
        final TaskGroup group = new TaskGroup(ONE_TASK, 2);
        final Tib tib = new Tib(1, "T1", "USER", DISPATCHER);
        final Scheduler scheduler = new Scheduler(REGION, TRACE, roused -> {});
        final Task task;

        Pair() {
            group.resize();
            task = group.rouse();
            tib.assignment = new Tib.Assignment(null, group, null, Placement.DEFAULT);
            tib.failure = new Notice("TEST", "failed", List.of());
        }

        Pair running() {
            scheduler.arrive(tib);
            scheduler.claim(task, false);
            return this;
        }

        Pair waiting() {
            running().scheduler.settle(tib, WaitReason.INPUT);
            return this;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "1, false", expect = ACCEPTABLE)
    public static class AWakeAtTheEndOfADispatchQueuesOnce {
        private final Pair pair = new Pair().running();

        @Actor
        public void settle() {
            pair.scheduler.settle(pair.tib, WaitReason.INPUT);
        }

        @Actor
        public void wake() {
            pair.tib.wake();
        }

        @Arbiter
        public void look(IZ_Result result) {
            result.r1 = pair.group.queued();
            result.r2 = pair.tib.isAsleep();
        }
    }

    /** The second wake ends the next wait. */
    @JCStressTest
    @State
    @Outcome(id = "1, false", expect = ACCEPTABLE)
    public static class TwoWakesQueueOnce {
        private final Pair pair = new Pair().waiting();

        @Actor
        public void first() {
            pair.tib.wake();
        }

        @Actor
        public void second() {
            pair.tib.wake();
        }

        @Arbiter
        public void look(IZ_Result result) {
            result.r1 = pair.group.queued();
            result.r2 = pair.tib.fallAsleep();
        }
    }

    /** The task has claimed the TIB, or has been roused to look again. */
    @JCStressTest
    @State
    @Outcome(
            id = {"RUNNING, false", "IDLE, true"},
            expect = ACCEPTABLE)
    public static class NoTaskRestsWhileATibArrives {
        private final Pair pair = new Pair();

        @Actor
        public void claim() {
            pair.scheduler.claim(pair.task, false);
        }

        @Actor
        public void arrive() {
            pair.scheduler.arrive(pair.tib);
        }

        @Arbiter
        public void look(LL_Result result) {
            result.r1 = pair.tib.state();
            result.r2 = pair.task.searching;
        }
    }
}
