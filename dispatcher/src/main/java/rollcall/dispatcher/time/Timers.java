package rollcall.dispatcher.time;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.agrona.concurrent.NanoClock;
import rollcall.dispatcher.queue.Doorbell;

/**
 * Actions ordered by deadline. Any thread may add or cancel one; one thread fires them, so an action must be short. Being
 * sorted rather than a wheel, it needs no ticks: the firing thread sleeps, and a virtual clock jumps, to the next deadline.
 */
public final class Timers {
    /** An action that is yet to run. */
    public final class Alarm {
        private final long deadline;
        private final long order;
        private final Runnable action;

        private Alarm(long deadline, long order, Runnable action) {
            this.deadline = deadline;
            this.order = order;
            this.action = action;
        }

        public long deadline() {
            return deadline;
        }

        public boolean isDue() {
            return now() >= deadline;
        }

        /** Cancels the action. Returns false if it has run, or was cancelled, already. */
        public boolean cancel() {
            synchronized (Timers.this) {
                return alarms.remove(this);
            }
        }
    }

    /** Keeps deadlines far from overflow. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final NanoClock clock;
    private final long origin;
    private final Doorbell earlierAlarm = new Doorbell();
    private final NavigableSet<Alarm> alarms = new TreeSet<>(
            Comparator.<Alarm>comparingLong(alarm -> alarm.deadline).thenComparingLong(alarm -> alarm.order));
    private long added;
    private volatile boolean stopped;

    public Timers(NanoClock clock) {
        this.clock = clock;
        origin = clock.nanoTime();
    }

    /** Nanoseconds since these timers were made. */
    public long now() {
        return clock.nanoTime() - origin;
    }

    public synchronized Alarm after(Duration delay, Runnable action) {
        Alarm alarm = new Alarm(now() + (delay.compareTo(LONGEST) < 0 ? delay : LONGEST).toNanos(), added++, action);
        alarms.add(alarm);
        if (alarms.first() == alarm) {
            earlierAlarm.ring();
        }
        return alarm;
    }

    /** Runs the action at intervals for as long as timers are fired. */
    public void every(Duration interval, Runnable action) {
        after(interval, () -> {
            every(interval, action);
            action.run();
        });
    }

    /** Runs what is due, and returns the nanoseconds until more will be. */
    public long fireDue() {
        while (true) {
            Alarm due;
            synchronized (this) {
                long wait = alarms.isEmpty() ? LONGEST.toNanos() : alarms.first().deadline - now();
                if (wait > 0) {
                    return wait;
                }
                due = requireNonNull(alarms.pollFirst());
            }
            due.action.run();
        }
    }

    /** Fires alarms on the calling thread until {@link #stop()}. An action that fails does not keep others from running. */
    public void fireUntilStopped(Consumer<Throwable> failures) {
        while (!stopped) {
            try {
                earlierAlarm.await(fireDue());
            } catch (RuntimeException | Error e) {
                failures.accept(e);
            }
        }
    }

    public void stop() {
        stopped = true;
        earlierAlarm.ring();
    }
}
