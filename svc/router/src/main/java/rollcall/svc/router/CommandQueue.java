package rollcall.svc.router;

import java.time.Duration;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.dispatcher.queue.Mailbox;
import rollcall.dispatcher.time.Timers;
import rollcall.operator.display.Table;

/** The calls that wait for one target, and its entry in the ID table. Only the target's task may drain or close it. */
public final class CommandQueue implements AutoCloseable {
    /** What a target does with what reaches it. */
    public interface Receiver {
        void execute(Call call);

        /** The user has ended or was cancelled. No call of theirs follows; one that was set aside must be completed. */
        void depart(Caller caller);
    }

    private record Postponed(long due, Call call) {}

    final boolean foreign;
    final Latencies latencies = new Latencies();

    private final int id;
    private final OptionalInt svc;
    private final String job;
    private final Router router;
    private final Mailbox<Call> calls;
    /** The users who have gone. There is at most one entry for each, and none is refused: a lost one would leave holds behind. */
    private final Queue<Caller> departures = new ConcurrentLinkedQueue<>();

    /** The calls that were put back for later, at most one for each user. */
    private final Queue<Postponed> postponed = new PriorityQueue<>(Comparator.comparingLong(Postponed::due));

    private final Doorbell doorbell;
    private final LongAdder overflows = new LongAdder();
    private volatile boolean closed;
    private int peak;

    CommandQueue(int id, OptionalInt svc, String job, int capacity, Doorbell doorbell, boolean foreign, Router router) {
        this.foreign = foreign;
        this.svc = svc;
        this.id = id;
        this.job = job;
        this.doorbell = doorbell;
        this.router = router;
        calls = new Mailbox<>(capacity);
    }

    /** Queues a call, or returns false if the queue is full. */
    public boolean offer(Call call) {
        call.enter(this, router.ticks.getAsLong());
        if (!calls.offer(call)) {
            overflows.increment();
            return false;
        }
        if (closed) {
            refuseAll();
        }
        doorbell.ring();
        return true;
    }

    /** Ends a user's session. It does not wait, yet takes effect before any later call. */
    public void depart(Caller caller) {
        caller.leave();
        departures.add(caller);
        doorbell.ring();
    }

    /** Hands over at most {@code most} calls, and returns how much there was to do. */
    public int drain(Receiver receiver, int most) {
        int done = 0;
        peak = Math.max(peak, calls.size());
        while (done < most) {
            Call call = next();
            // Departures come second in reading and first in acting, so a call never sees the changes of a user who
            // left before it.
            for (Caller caller = departures.poll(); caller != null; caller = departures.poll(), done++) {
                depart(receiver, caller, call);
            }
            if (call == null) {
                break;
            }
            done++;
            if (call.caller().isGone()) {
                call.complete(ResponseCode.BACKED_OUT, 3, "");
            } else {
                receiver.execute(call);
            }
        }
        return done;
    }

    private @Nullable Call next() {
        Postponed first = postponed.peek();
        return first != null && first.due() <= router.ticks.getAsLong()
                ? postponed.remove().call()
                : calls.poll();
    }

    /** Takes back a call that has been drained, and hands it over again after a time. */
    public void postpone(Call call, Duration time, Timers timers) {
        postponed.add(new Postponed(router.ticks.getAsLong() + time.toNanos(), call));
        timers.after(time, doorbell::ring);
        call.postpone();
    }

    private static void depart(Receiver receiver, Caller caller, @Nullable Call inHand) {
        try {
            receiver.depart(caller);
        } catch (RuntimeException | Error e) {
            if (inHand != null) {
                inHand.complete(ResponseCode.NOT_ACTIVE, 0, "");
            }
            throw e;
        }
    }

    /** The most calls that a drain has found. */
    public int peak() {
        return peak;
    }

    public int capacity() {
        return calls.capacity();
    }

    public int size() {
        return calls.size();
    }

    /** Counts a call, and returns the time. */
    long answered(long queuedAt) {
        long now = router.ticks.getAsLong();
        latencies.add(now - queuedAt);
        return now;
    }

    void addRow(Table table) {
        Latencies.Reading taken = latencies.read();
        table.add(
                id,
                job,
                calls.size(),
                overflows.sum(),
                taken.calls(),
                taken.nanos() / 1000 / Math.max(1, taken.calls()));
    }

    OptionalInt svc() {
        return svc;
    }

    String job() {
        return job;
    }

    /** Leaves the ID table, and answers every call still queued with response 148. */
    @Override
    public void close() {
        router.deregister(id, this);
        closed = true;
        postponed.forEach(waiting -> waiting.call().complete(ResponseCode.NOT_ACTIVE, 0, ""));
        postponed.clear();
        refuseAll();
    }

    private synchronized void refuseAll() {
        for (Call call = calls.poll(); call != null; call = calls.poll()) {
            call.complete(ResponseCode.NOT_ACTIVE, 0, "");
        }
    }
}
