package rollcall.operator.console;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** The newest entries of the console, for readers that ask when they are ready. Thread-safe. */
public final class RecentLog implements Consumer<LogEntry> {
    private static final int CAPACITY = 2000;

    /**
     * @param last the number of the newest entry, for the next question
     * @param skipped how many have come and gone since the last one
     */
    public record Part(List<LogEntry> entries, long last, long skipped) {}

    private final Deque<LogEntry> entries = new ArrayDeque<>();
    private long last;

    @Override
    public synchronized void accept(LogEntry entry) {
        if (entries.size() == CAPACITY) {
            entries.remove();
        }
        entries.add(entry);
        last++;
    }

    public synchronized Part after(long seen) {
        long missing = seen < 0 || seen > last ? last : last - seen;
        return new Part(
                entries.stream().skip(Math.max(0, entries.size() - missing)).toList(),
                last,
                Math.max(0, missing - entries.size()));
    }
}
