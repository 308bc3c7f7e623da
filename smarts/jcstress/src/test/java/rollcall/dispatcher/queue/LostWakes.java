package rollcall.dispatcher.queue;

import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;

/** Tells a wake that was lost from one that came. jcstress itself would wait for ever for such a sleeper. */
public final class LostWakes {
    private static final long LIMIT_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** After the first, nobody sleeps any more, so that the test ends soon. */
    private static volatile boolean seen;

    private LostWakes() {}

    /** Gives a sleeper the time that it may sleep, and returns whether this or an earlier one has needed all of that. */
    public static boolean in(LongConsumer sleeper) {
        long began = System.nanoTime();
        sleeper.accept(seen ? 0 : LIMIT_NANOS);
        if (System.nanoTime() - began >= LIMIT_NANOS) {
            seen = true;
        }
        return seen;
    }
}
