package rollcall.nucleus.monitor;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.dispatcher.queue.Mailbox;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;

/** Command log records on their way to a server. Any thread may offer, and never waits: what has no room is dropped, and counted. */
public final class EventQueue {
    public static final long MAX_BYTES = 64 << 20;

    private final Mailbox<LoggedCommand> records;
    private final Doorbell doorbell;

    /** The server looks by itself a few times a second, so it is only woken when the queue is filling. */
    private final long ringAtBytes;

    private final AtomicLong bytes = new AtomicLong();
    private final LongAdder dropped = new LongAdder();
    private volatile @Nullable String wanted;

    public EventQueue(int capacity, Doorbell doorbell) {
        records = new Mailbox<>(capacity);
        this.doorbell = doorbell;
        ringAtBytes = (long) Slot.ALL_BYTES * Math.max(1, Math.min(capacity / 8, 1024));
    }

    /** The types of the parts that the server needs; null if it needs no records at all. */
    public @Nullable String wanted() {
        return wanted;
    }

    public void want(@Nullable String types) {
        wanted = types;
    }

    public void offer(LoggedCommand record) {
        int size = record.size();
        long before = bytes.getAndAdd(size);
        if (before + size > MAX_BYTES || !records.offer(record)) {
            bytes.addAndGet(-size);
            dropped.increment();
        } else if (before < ringAtBytes && before + size >= ringAtBytes) {
            doorbell.ring();
        }
    }

    /** Hands over at most so many records, and returns how many there were. For the server's task. */
    public int drain(Consumer<LoggedCommand> receiver, int most) {
        int count = 0;
        long taken = 0;
        for (LoggedCommand record; count < most && (record = records.poll()) != null; count++) {
            taken += record.size();
            receiver.accept(record);
        }
        bytes.addAndGet(-taken);
        return count;
    }

    public int size() {
        return records.size();
    }

    public int capacity() {
        return records.capacity();
    }

    public long dropped() {
        return dropped.sum();
    }
}
