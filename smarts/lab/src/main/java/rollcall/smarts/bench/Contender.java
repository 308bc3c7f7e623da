package rollcall.smarts.bench;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.HdrHistogram.Histogram;

/** One side of a {@link Contest}. */
record Contender(String name, Round round) {
    /** Does the work for a while, and checks what comes of it. */
    @FunctionalInterface
    interface Round {
        /** @param latencies takes those of the operations, or of a sample, in nanoseconds */
        Timing run(Duration about, Histogram latencies) throws Exception;
    }

    record Timing(long operations, long nanos) {}

    /** One operation of one user. It throws if its result is wrong. */
    @FunctionalInterface
    interface Step {
        void run() throws Exception;
    }

    /** Users who each repeat their step on a thread of their own. */
    static Contender of(String name, List<Step> users) {
        return new Contender(name, (about, latencies) -> {
            long start = System.nanoTime();
            List<FutureTask<Histogram>> running = users.stream()
                    .map(step -> new FutureTask<>(() -> repeat(step, start + about.toNanos())))
                    .toList();
            running.forEach(user -> new Thread(user, "user").start());
            long count = 0;
            for (FutureTask<Histogram> user : running) {
                count += user.get().getTotalCount();
                latencies.add(user.get());
            }
            return new Timing(count, System.nanoTime() - start);
        });
    }

    private static Histogram repeat(Step step, long end) throws Exception {
        Histogram own = new Histogram(2);
        long now = System.nanoTime();
        do {
            long began = now;
            step.run();
            now = System.nanoTime();
            own.recordValue(now - began);
        } while (now - end < 0);
        return own;
    }

    static void check(boolean right, String what) {
        if (!right) {
            throw new IllegalStateException("the benchmark has got a wrong result: " + what);
        }
    }
}
