package rollcall.dispatcher.core;

import static java.util.Objects.requireNonNull;
import static rollcall.dispatcher.message.DispatcherMessages.DIS0019;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Spin;

/**
 * Runs tasks on Java threads.
 *
 * <p>A worker takes a task and runs re-entrant programs on its own stack. A program that must keep its stack while it waits
 * keeps the Java thread instead, and passes the task on: straight to the next such program if that one is due, else to a
 * spare worker. So no wait ever occupies a task.
 */
final class TaskThreads implements Carriers {
    /** Workers past this many end when they have nothing to do. */
    private static final int MAX_SPARES = 16;

    private static final Duration STOP_LIMIT = Duration.ofSeconds(2);

    private final Dispatcher dispatcher;
    private final Set<Carrier> living = ConcurrentHashMap.newKeySet();
    private final Deque<Carrier> spares = new ArrayDeque<>();
    /** Tasks for which the operating system had no thread. The next worker to become free takes one. */
    private final Deque<Task> unserved = new ArrayDeque<>();

    private volatile boolean stopped;

    TaskThreads(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        FutexTable.enlarge();
    }

    @Override
    public void activate(Task task) {
        Carrier worker;
        synchronized (this) {
            worker = spares.poll();
        }
        if (worker != null) {
            worker.hand(task);
        } else if (!stopped && !launch(Carrier.onPlatformThread("task", this::work), task)) {
            synchronized (this) {
                unserved.add(task);
            }
        }
    }

    private boolean launch(Carrier carrier, Task task) {
        living.add(carrier);
        carrier.hand(task);
        return carrier.start() || !living.remove(carrier);
    }

    private void work(Carrier self) {
        try {
            for (Task task = self.awaitTask(); task != null; task = nextTask(self)) {
                drive(self, task);
            }
        } finally {
            living.remove(self);
        }
    }

    private @Nullable Task nextTask(Carrier self) {
        synchronized (this) {
            if (!unserved.isEmpty() || stopped || spares.size() >= MAX_SPARES) {
                return unserved.poll();
            }
            spares.push(self);
        }
        return self.awaitTask();
    }

    /** Dispatches until the task rests or goes to another Java thread. */
    private void drive(Carrier self, Task first) {
        // A task that was passed on may come with a TIB that is loaded already.
        for (Task task = first; task != null && !stopped && (task.tib != null || claimAndLoad(task, true)); ) {
            Tib tib = task.claimed();
            task = handToItsCarrier(task, tib) ? null : run(self, tib);
        }
    }

    private boolean claimAndLoad(Task task, boolean spin) {
        boolean maySearch = spin;
        while (true) {
            Scheduler.Claim claim = dispatcher.scheduler.claim(task, maySearch);
            if (claim == Scheduler.Claim.RESTING) {
                return false;
            }
            if (claim == Scheduler.Claim.SEARCHING) {
                maySearch = Spin.briefly(task.group.hasNews);
            } else if (dispatcher.roller.load(task)) {
                return true;
            }
        }
    }

    /** Passes the task to the Java thread that has the program's stack. Returns false if the program has no stack of its own and needs none. */
    private boolean handToItsCarrier(Task task, Tib tib) {
        if (tib.carrier != null) {
            tib.carrier.hand(task);
            return true;
        }
        if (!tib.assigned().work().isConversational() || tib.failure != null) {
            return false;
        }
        if (launch(Carrier.forConversation(self -> converse(self, tib)), task)) {
            return true;
        }
        tib.failure = DIS0019.with("08", "08");
        return false;
    }

    private void converse(Carrier self, Tib tib) {
        try {
            self.awaitTask();
            Task task = run(self, tib);
            if (task != null) {
                passOn(task);
            }
        } finally {
            living.remove(self);
        }
    }

    /** Runs one dispatch. Returns the task that this Java thread has afterwards, which is another one if the program waited meanwhile. */
    private @Nullable Task run(Carrier self, Tib tib) {
        tib.carrier = self;
        WaitReason reason = tib.assigned().work().run();
        tib.carrier = null;
        return stopped ? null : dispatcher.conclude(tib, reason);
    }

    @Override
    public void suspend(Tib tib, WaitReason reason) {
        Carrier self = requireNonNull(tib.carrier);
        Task task = stopped ? null : dispatcher.scheduler.settle(tib, reason);
        if (task != null) {
            passOn(task);
        }
        if (task == null || self.awaitTask() == null) {
            throw new AbandonedError();
        }
    }

    private void passOn(Task task) {
        if (claimAndLoad(task, false) && !handToItsCarrier(task, task.claimed())) {
            activate(task);
        }
    }

    @Override
    public synchronized int javaThreads() {
        return living.size() - spares.size();
    }

    @Override
    public boolean stop() {
        stopped = true;
        List<Carrier> carriers;
        synchronized (this) {
            carriers = List.copyOf(living);
        }
        carriers.forEach(Carrier::dismiss);
        long deadline = System.nanoTime() + STOP_LIMIT.toNanos();
        try {
            for (Carrier carrier : carriers) {
                TimeUnit.NANOSECONDS.timedJoin(carrier.thread(), deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return living.isEmpty();
    }
}
