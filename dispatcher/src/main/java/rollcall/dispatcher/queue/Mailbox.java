package rollcall.dispatcher.queue;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.MultiProducerSequencer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.Sequencer;
import java.lang.invoke.VarHandle;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** A bounded Disruptor queue. Any thread may offer; one at a time may poll. Neither blocks or allocates. */
public final class Mailbox<T> {
    private final Sequencer sequencer;
    private final Sequence taken = new Sequence();
    private final @Nullable Object[] slots;

    /** Holds at least {@code capacity} entries: the next power of two. */
    public Mailbox(int capacity) {
        slots = new Object[BitUtil.findNextPositivePowerOfTwo(capacity)];
        // Nobody waits on the ring itself, and this is the strategy that makes publishing free of signals.
        sequencer = new MultiProducerSequencer(slots.length, new BusySpinWaitStrategy());
        sequencer.addGatingSequences(taken);
    }

    /** Adds an entry, or returns false if the queue is full. A read that follows this call cannot overtake the publication. */
    public boolean offer(T entry) {
        try {
            long sequence = sequencer.tryNext();
            slots[indexOf(sequence)] = entry;
            sequencer.publish(sequence);
            VarHandle.fullFence();
            return true;
        } catch (InsufficientCapacityException e) {
            return false;
        }
    }

    @SuppressWarnings("unchecked")
    public @Nullable T poll() {
        long sequence = taken.get() + 1;
        if (!sequencer.isAvailable(sequence)) {
            return null;
        }
        T entry = (T) slots[indexOf(sequence)];
        slots[indexOf(sequence)] = null;
        taken.set(sequence);
        return entry;
    }

    /** Whether {@link #poll()} would find an entry. */
    public boolean hasNext() {
        return sequencer.isAvailable(taken.get() + 1);
    }

    /** The number of entries, with those that are still being put in. */
    public int size() {
        long last = taken.get();
        return (int) (sequencer.getCursor() - last);
    }

    public int capacity() {
        return slots.length;
    }

    private int indexOf(long sequence) {
        return (int) sequence & (slots.length - 1);
    }
}
