package rollcall.operator.console;

import static rollcall.operator.console.ConsoleMessages.RCL0002;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Stands between the console and a reader that may be slow. When it is full it skips lines, and says how many. */
public final class ConsoleFeed implements Consumer<LogEntry>, AutoCloseable {
    static final int CAPACITY = 10_000;

    private final Deque<LogEntry> entries = new ArrayDeque<>();
    private long skipped;
    private boolean closed;

    @Override
    public synchronized void accept(LogEntry entry) {
        if (entries.size() == CAPACITY) {
            skipped += entries.remove().lines().size();
        }
        entries.add(entry);
        notifyAll();
    }

    /** Waits for the next lines. Empty once the feed is closed and drained. */
    public synchronized List<String> take() throws InterruptedException {
        while (entries.isEmpty() && !closed) {
            wait();
        }
        if (skipped > 0) {
            List<String> gap = RCL0002.with(skipped).lines();
            skipped = 0;
            return gap;
        }
        return entries.isEmpty() ? List.of() : entries.remove().consoleLines();
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }
}
