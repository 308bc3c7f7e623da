package rollcall.dispatcher.core;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import rollcall.operator.message.Notice;
import rollcall.storage.roll.ImageKey;
import rollcall.storage.roll.RollOutcome;
import rollcall.storage.thread.ThreadStorage;

/** A terminal information block: one terminal, or one attached unit of work, and the state of the program that it runs. */
public final class Tib {
    /** Where a TIB stands with the dispatcher. */
    public enum State {
        /** The TIB has no program. */
        IDLE,
        READY,
        /** The program is ready, but every thread that it could use is dispatched. */
        NO_THREAD,
        RUNNING,
        WAITING,
        /** The program could not be stopped and was left behind. */
        FORCED
    }

    private static final int AWAKE = 0;
    private static final int WOKEN_EARLY = 1;
    private static final int ASLEEP = 2;

    private final int tid;
    private final String name;
    private final String user;
    private final Dispatcher dispatcher;
    private final AtomicInteger signal = new AtomicInteger(AWAKE);

    volatile State state = State.IDLE;
    WaitReason reason = WaitReason.TURN;
    /** The program that this TIB runs, and where; null while the TIB is idle. */
    @Nullable
    Assignment assignment;

    @Nullable
    Task task;
    /** The thread that holds this TIB's storage, or has been granted for that. */
    @Nullable
    ThreadArea thread;
    /** The only thread in which a program that is not relocatable may run. */
    @Nullable
    ThreadArea home;

    RollOutcome.@Nullable Stored image;
    final RollOutcome.InBuffer slot = new RollOutcome.InBuffer();
    private final ImageKey key;
    /** Whether this TIB's thread is promised to another, and its storage is not out yet. */
    boolean leaving;
    /** Whether this TIB became ready while leaving, and is to be queued again once its storage is out. */
    boolean deferred;

    @Nullable
    Notice failure;
    /** The Java thread that has the program's stack, while there is one. Owned by whoever has the TIB dispatched. */
    @Nullable
    Carrier carrier;

    long dispatches;
    /** How long the present dispatch has lasted, as far as the time monitor has seen. */
    long elapsedNanos;

    boolean overdue;

    /** What a TIB has for as long as one program lasts. */
    record Assignment(Work work, TaskGroup taskGroup, Subgroup subgroup, Placement placement) {}

    Tib(int tid, String name, String user, Dispatcher dispatcher) {
        this.tid = tid;
        key = new ImageKey(tid, 0, 0);
        this.name = name;
        this.user = user;
        this.dispatcher = dispatcher;
    }

    public int tid() {
        return tid;
    }

    public String name() {
        return name;
    }

    public String user() {
        return user;
    }

    public State state() {
        return state;
    }

    /** Ends the program's wait, or else its next one. Any thread may call it; it takes no lock unless a task is idle. */
    public void wake() {
        if (signal.getAndUpdate(now -> now == ASLEEP ? AWAKE : WOKEN_EARLY) == ASLEEP) {
            dispatcher.scheduler.arrive(this);
        }
    }

    /** Marks this TIB as waiting. Returns false if a wake came first. */
    boolean fallAsleep() {
        return signal.getAndUpdate(now -> now == AWAKE ? ASLEEP : AWAKE) == AWAKE;
    }

    /** Whether the next wake would queue this TIB. */
    boolean isAsleep() {
        return signal.get() == ASLEEP;
    }

    void forgetWakes() {
        signal.set(AWAKE);
    }

    /**
     * Gives up task and thread until {@link #wake()}, keeping the Java stack. For the program's own Java thread. It may
     * return early, so wait in a loop; and it may return in another thread, so ask for {@link #storage()} again.
     */
    public void suspend(WaitReason why) {
        dispatcher.carriers.suspend(this, why);
    }

    /** The program's storage, for as long as this dispatch lasts. Null if it was lost. */
    public @Nullable ThreadStorage storage() {
        ThreadArea area = thread;
        return area == null ? null : area.storage;
    }

    /** The number of the thread that this TIB is dispatched in, or 0. */
    public int threadNumber() {
        ThreadArea area = thread;
        return area == null ? 0 : area.number;
    }

    /** Why the program cannot go on, if that is so. Check it whenever a dispatch begins. */
    public @Nullable Notice failure() {
        return failure;
    }

    /** Whether the present dispatch has passed its elapsed-time limit. */
    public boolean isOverdue() {
        synchronized (dispatcher.scheduler) {
            return overdue && state == State.RUNNING;
        }
    }

    Assignment assigned() {
        return requireNonNull(assignment, "the TIB has no program");
    }

    /**
     * Orders TIBs that wait: by the priority of the task group, then by the program's own. Within one priority, work that
     * is half done goes before new work; otherwise every lock would be held for a whole pass of the queue.
     */
    int rank() {
        int priority = assigned().taskGroup().spec.priority() * (Placement.MAX_PRIORITY + 1)
                + assigned().placement().priority();
        return 2 * priority + (reason.isUrgent() ? 1 : 0);
    }

    ImageKey imageKey() {
        return key.atLevel(assigned().work().level());
    }
}
