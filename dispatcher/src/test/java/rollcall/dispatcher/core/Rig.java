package rollcall.dispatcher.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import rollcall.dispatcher.time.Timers;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.pool.PoolSpec;
import rollcall.storage.pool.SubpoolSpec;
import rollcall.storage.region.Region;
import rollcall.storage.region.Residence;
import rollcall.storage.roll.RollSpace;

/** A dispatcher with its storage, and programs that check their own bytes at every step. */
final class Rig implements AutoCloseable {
    final Region region = new Region(256 << 20);
    final List<String> console = new CopyOnWriteArrayList<>();
    final MessageSink log = notice -> console.add(notice.headline());
    final Timers timers = new Timers(() -> 0);
    final BufferPool rollBuffer;
    final RollSpace rollSpace;
    final Dispatcher dispatcher;
    final DispatcherDisplays displays;

    Rig(BiFunction<DispatcherSpec, Dispatcher.Resources, Dispatcher> kind, int tasks, int threads, int rollSlots)
            throws IOException {
        this(kind, tasks, threads, rollSlots, Path.of("."), List.of());
    }

    Rig(
            BiFunction<DispatcherSpec, Dispatcher.Resources, Dispatcher> kind,
            int tasks,
            int threads,
            int rollSlots,
            Path roll,
            List<Long> dataSets)
            throws IOException {
        rollBuffer = new BufferPool(
                new PoolSpec("ROLL", List.of(new SubpoolSpec(1024, rollSlots, 0, Residence.DS)), false, Long.MAX_VALUE),
                region,
                log);
        rollSpace = new RollSpace(rollBuffer, roll, dataSets);
        DispatcherSpec spec = new DispatcherSpec(
                2000,
                20,
                0,
                TimeLimits.NONE,
                List.of(new TaskGroupSpec("DEFAULT", tasks, 248, 16)),
                List.of(threads("DEFAULT", threads)));
        dispatcher = kind.apply(
                spec, new Dispatcher.Resources(region, rollSpace, timers, new TraceTable(1024, timers), log));
        displays = new DispatcherDisplays(dispatcher);
    }

    static ThreadGroupSpec threads(String group, int count) {
        return new ThreadGroupSpec(group, List.of(new SubgroupSpec("ONLY", 8192, count, TimeLimits.NONE)));
    }

    Counter start(int steps, boolean conversational, WaitReason between, Placement placement) {
        Tib tib = dispatcher.tibs().allocate(tid -> "T" + tid, "USER").orElseThrow();
        Counter counter = new Counter(tib, steps, conversational, between);
        dispatcher.start(tib, counter, placement);
        return counter;
    }

    /** Steps the tasks in turn until none has a move. */
    void settle() {
        while (!dispatcher.stepper().activeTasks().isEmpty()) {
            dispatcher.stepper().activeTasks().forEach(dispatcher.stepper()::step);
        }
    }

    @Override
    public void close() {
        assertThat(dispatcher.stop()).isTrue();
        region.close();
    }

    /** Counts its steps in thread storage, beside a mark of its own. */
    static final class Counter implements Work {
        final Tib tib;
        final Set<Integer> threadsSeen = new HashSet<>();
        private final int steps;
        private final boolean conversational;
        private final WaitReason between;
        volatile int done;
        volatile boolean ended;
        volatile String fault = "";

        Counter(Tib tib, int steps, boolean conversational, WaitReason between) {
            this.tib = tib;
            this.steps = steps;
            this.conversational = conversational;
            this.between = between;
        }

        @Override
        public WaitReason run() {
            while (step()) {
                if (!conversational) {
                    return between;
                }
                try {
                    tib.suspend(between);
                } catch (AbandonedError e) {
                    return null;
                }
            }
            return null;
        }

        private boolean step() {
            if (tib.failure() != null) {
                fault = tib.failure().headline().split(" ", 2)[0];
                return false;
            }
            // Two sizes, since only images of one size change places.
            int root = tib.storage().root(512 + 8 * (tib.tid() % 2));
            long expected = done == 0 ? 0 : tib.tid() * 1_000_000L + done;
            if (tib.storage().memory().getLong(root + 500) != expected) {
                fault = "wrong bytes at step " + done;
            }
            int now = done + 1;
            tib.storage().memory().putLong(root + 500, tib.tid() * 1_000_000L + now);
            threadsSeen.add(tib.threadNumber());
            done = now;
            return now < steps;
        }

        @Override
        public boolean isConversational() {
            return conversational;
        }

        @Override
        public void ended() {
            ended = true;
        }

        @Override
        public void overranCpuTime(Notice verdict) {
            fault = verdict.headline().split(" ", 2)[0];
        }

        @Override
        public void runsLong() {}

        @Override
        public String program() {
            return "COUNTER";
        }

        @Override
        public String lastOperation() {
            return "STEP";
        }

        @Override
        public int level() {
            return 1;
        }
    }
}
