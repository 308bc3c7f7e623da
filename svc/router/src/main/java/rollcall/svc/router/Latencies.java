package rollcall.svc.router;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** How long the calls to one target have taken, from its queue to their answer. Thread-safe. */
public final class Latencies {
    /** Bucket n has the calls that took less than 2 to the n microseconds, and the last one all others. */
    public static final int BUCKETS = 26;

    /** @param counts the calls in each bucket, not summed up */
    public record Reading(List<Long> counts, long nanos) {
        public long calls() {
            return counts.stream().mapToLong(Long::longValue).sum();
        }
    }

    private final AtomicLongArray counts = new AtomicLongArray(BUCKETS);
    private final AtomicLong nanos = new AtomicLong();

    void add(long duration) {
        counts.incrementAndGet(
                Math.min(BUCKETS - 1, Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, duration) / 1000)));
        nanos.addAndGet(duration);
    }

    Reading read() {
        return new Reading(IntStream.range(0, BUCKETS).mapToObj(counts::get).toList(), nanos.get());
    }
}
