package rollcall.smarts.bench;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.agrona.concurrent.UnsafeBuffer;
import rollcall.dispatcher.core.VirtualThreads;

/** Dispatch with rollout, beside Java threads that need none, and beside the bare copying. */
final class DispatchBenchmark {
    private static final int WORDS = StepPrograms.LIVE_BYTES / Long.BYTES;
    private static final int THREADS = 16;

    private DispatchBenchmark() {}

    static void run(Contest contest) throws Exception {
        int users = Math.max(100, Math.min(10_000, contest.records / 100));
        String crowd = String.format(Locale.ROOT, "%,d users", users);
        try (Stage stage = new Stage()) {
            Contender rollcall = new Contender("Rollcall", new Steppers(stage, "STEPS", users));

            try (Stage own = new Stage()) {
                contest.hold(
                        "Re-entrant dispatch, " + crowd,
                        10,
                        rollcall,
                        new Contender(
                                "a platform thread each",
                                own.keep(new ThreadEach(users, work -> new Thread(null, work, "user", 256 << 10)))));
            }
            contest.hold("The same, beside its limit", 0.4, rollcall, copying(users));
            contest.hold(
                    String.format(Locale.ROOT, "Dispatch at %,d users", 10 * users),
                    0.8,
                    new Contender("Rollcall", new Steppers(stage, "STEPS", 10 * users)),
                    new Contender("Rollcall, " + crowd, rollcall.round()));
        }
        Optional<ThreadFactory> virtual = VirtualThreads.factory();
        if (virtual.isEmpty()) {
            contest.skip("conversational dispatch, whose peer needs Java 21 or later");
            return;
        }
        try (Stage stage = new Stage()) {
            contest.hold(
                    "Conversational dispatch, " + crowd,
                    0.4,
                    new Contender("Rollcall", new Steppers(stage, "TALKS", users)),
                    new Contender("a virtual thread each", stage.keep(new ThreadEach(users, virtual.get()))));
        }
    }

    /** Each user keeps their state on their own thread, and waits in line for one of as many places as Rollcall has tasks. */
    private static final class ThreadEach implements Contender.Round, AutoCloseable {
        private final Semaphore places = new Semaphore(0, true);
        private final List<Thread> threads;
        private final long[] waits;
        private final AtomicLong left = new AtomicLong();
        private final AtomicLong wrong = new AtomicLong();
        private final Semaphore done = new Semaphore(0);

        ThreadEach(int users, ThreadFactory factory) {
            waits = new long[users];
            threads = IntStream.range(0, users)
                    .mapToObj(user -> factory.newThread(() -> work(user)))
                    .toList();
            threads.forEach(Thread::start);
            while (places.getQueueLength() < users) {
                LockSupport.parkNanos(10_000_000);
            }
        }

        private void work(int user) {
            long[] state = new long[WORDS];
            try {
                while (true) {
                    long since = user % 16 == 0 ? System.nanoTime() : 0;
                    places.acquire();
                    waits[user] = since == 0 ? 0 : System.nanoTime() - since;
                    if (state[WORDS - 1] != -state[0]) {
                        wrong.incrementAndGet();
                    }
                    state[WORDS - 1] = - ++state[0];
                    (left.decrementAndGet() >= Steppers.TASKS ? places : done).release();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public Contender.Timing run(Duration about, Histogram latencies) throws InterruptedException {
            long steps = (long) threads.size() * Math.max(3, Steppers.stepsFor(about, threads.size()) / 5);
            long start = System.nanoTime();
            left.set(steps);
            places.release(Steppers.TASKS);
            done.acquire(Steppers.TASKS);
            long nanos = System.nanoTime() - start;
            Contender.check(wrong.get() == 0 && left.get() == 0, "a thread's state");
            LongStream.of(waits).filter(wait -> wait > 0).forEach(latencies::recordValue);
            return new Contender.Timing(steps, nanos);
        }

        @Override
        public void close() {
            threads.forEach(Thread::interrupt);
        }
    }

    /** As in the roll buffer, an image goes out to the slot that the last one has come from. */
    private static Contender copying(int users) {
        int size = StepPrograms.LIVE_BYTES;
        int slots = users / Steppers.TASKS;
        List<Contender.Step> tasks = IntStream.range(0, Steppers.TASKS)
                .<Contender.Step>mapToObj(task -> {
                    UnsafeBuffer images = new UnsafeBuffer(ByteBuffer.allocateDirect(slots * size));
                    UnsafeBuffer threads = new UnsafeBuffer(ByteBuffer.allocateDirect(THREADS / Steppers.TASKS * size));
                    return () -> {
                        long mark = System.nanoTime();
                        for (int slot = 0; slot < slots; slot++) {
                            int thread = slot % (THREADS / Steppers.TASKS) * size;
                            threads.putLong(thread, mark);
                            images.putBytes(Math.floorMod(slot - 1, slots) * size, threads, thread, size);
                            threads.putBytes(thread, images, slot * size, size);
                        }
                        Contender.check(images.getLong(0) == mark, "a copy");
                    };
                })
                .toList();
        Contender.Round passes = Contender.of("", tasks).round();
        return new Contender("copying alone", (about, latencies) -> {
            Contender.Timing timing = passes.run(about, latencies);
            return new Contender.Timing(timing.operations() * slots, timing.nanos());
        });
    }
}
