package rollcall.dispatcher.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs a dispatcher one move at a time on the caller's thread, which chooses the task to move: the same choices give the
 * same run. A program gets a Java thread to keep its stack on, but runs only while the caller waits for it.
 */
public final class Stepper implements Carriers {
    /** A task's next move. */
    public enum Move {
        CLAIM,
        LOAD,
        RUN,
        SETTLE
    }

    private final Dispatcher dispatcher;
    private final Map<Task, Move> moves = new LinkedHashMap<>();
    /** How the dispatch of each task that is about to settle ended; empty for the end of the program. */
    private final Map<Task, Optional<WaitReason>> results = new HashMap<>();

    private final Semaphore programStopped = new Semaphore(0);
    private final List<Carrier> carriers = new ArrayList<>();
    private final Deque<Carrier> spares = new ArrayDeque<>();

    Stepper(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** The tasks that have a move to make. */
    public List<Task> activeTasks() {
        return List.copyOf(moves.keySet());
    }

    public Move nextMove(Task task) {
        return requireNonNull(moves.get(task), "the task is idle");
    }

    /** The TIB that the task has claimed. */
    public Optional<Tib> tibOf(Task task) {
        return Optional.ofNullable(task.tib);
    }

    public void step(Task task) {
        switch (nextMove(task)) {
            case CLAIM -> claim(task);
            case LOAD -> moves.put(task, dispatcher.roller.load(task) ? Move.RUN : Move.CLAIM);
            case RUN -> run(task);
            case SETTLE -> {
                moves.put(task, Move.CLAIM);
                dispatcher.conclude(
                        task.claimed(), requireNonNull(results.remove(task)).orElse(null));
            }
        }
        assert SchedulerInvariants.hold(dispatcher);
    }

    private void claim(Task task) {
        // First, because a task that rests can be roused again within the same call.
        moves.remove(task);
        if (dispatcher.scheduler.claim(task, false) == Scheduler.Claim.CLAIMED) {
            moves.put(task, Move.LOAD);
        }
    }

    private void run(Task task) {
        Tib tib = task.claimed();
        if (tib.carrier == null) {
            tib.carrier = spares.isEmpty() ? newCarrier() : spares.pop();
        }
        tib.carrier.hand(task);
        programStopped.acquireUninterruptibly();
        moves.put(task, Move.SETTLE);
    }

    private Carrier newCarrier() {
        Carrier carrier = Carrier.onPlatformThread("stepped-program", this::carry);
        carriers.add(carrier);
        carrier.thread().start();
        return carrier;
    }

    private void carry(Carrier self) {
        for (Task task = self.awaitTask(); task != null; task = self.awaitTask()) {
            Tib tib = task.claimed();
            WaitReason reason = tib.assigned().work().run();
            tib.carrier = null;
            if (tib.task != null) {
                spares.push(self);
                yieldToCaller(tib.task, reason);
            }
        }
    }

    private void yieldToCaller(Task task, @Nullable WaitReason reason) {
        results.put(task, Optional.ofNullable(reason));
        programStopped.release();
    }

    @Override
    public void activate(Task task) {
        moves.put(task, Move.CLAIM);
    }

    @Override
    public void suspend(Tib tib, WaitReason reason) {
        Carrier self = requireNonNull(tib.carrier);
        yieldToCaller(requireNonNull(tib.task), reason);
        if (self.awaitTask() == null) {
            throw new AbandonedError();
        }
    }

    @Override
    public int javaThreads() {
        return carriers.size() - spares.size();
    }

    @Override
    public boolean stop() {
        try {
            for (Carrier carrier : carriers) {
                carrier.dismiss();
                carrier.thread().join();
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
