package rollcall.junit;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The console's lines, for a test to read and to wait for. Thread-safe. */
final class ConsoleRecord {
    private static final int KEPT_LINES = 100_000;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Deque<String> lines = new ArrayDeque<>();

    synchronized void add(List<String> more) {
        lines.addAll(more);
        while (lines.size() > KEPT_LINES) {
            lines.remove();
        }
        notifyAll();
    }

    synchronized List<String> lines() {
        return List.copyOf(lines);
    }

    synchronized String await(String text) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (deadline - System.nanoTime() > 0) {
            Optional<String> found =
                    lines.stream().filter(line -> line.contains(text)).findFirst();
            if (found.isPresent()) {
                return found.get();
            }
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        throw new AssertionError("the console has not shown " + text + " within " + PATIENCE.toSeconds() + " seconds");
    }
}
