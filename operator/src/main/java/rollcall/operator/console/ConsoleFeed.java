package rollcall.operator.console;

import static rollcall.operator.console.ConsoleMessages.RCL0002;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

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
    public List<String> take() throws InterruptedException {
        return take(entry -> entry);
    }

    /** The same, with each entry as its reader may see it. The feed is not locked meanwhile, since a check of rights may write to the console. */
    public List<String> take(UnaryOperator<LogEntry> shown) throws InterruptedException {
        LogEntry entry;
        synchronized (this) {
            while (entries.isEmpty() && !closed) {
                wait();
            }
            if (skipped > 0) {
                List<String> gap = RCL0002.with(skipped).lines();
                skipped = 0;
                return gap;
            }
            entry = entries.poll();
        }
        return entry == null ? List.of() : shown.apply(entry).consoleLines();
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }
}
