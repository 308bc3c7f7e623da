package rollcall.dispatcher.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Mailbox;

/** Tasks that share one queue. */
final class TaskGroup {
    /** Where terminals, timers and servers put the TIBs they wake. It has room for every TIB, so it is never full. */
    final Mailbox<Tib> arrivals;

    final ReadyList<Tib> ready;
    /** TIBs that had their turn already and were kept waiting for a thread. They go first. */
    final Deque<Tib> resumed = new ArrayDeque<>();

    final List<Task> tasks = new ArrayList<>();
    private final Deque<Task> idle = new ArrayDeque<>();
    TaskGroupSpec spec;
    int users;
    int peakQueue;
    boolean quiescing;

    // Written under the lock, read without it by those who wake a TIB or spin for one.
    private final AtomicInteger idleCount = new AtomicInteger();
    private final AtomicInteger searchers = new AtomicInteger();
    private volatile boolean anyResumed;
    final BooleanSupplier hasNews;

    TaskGroup(TaskGroupSpec spec, int tibs) {
        this.spec = spec;
        arrivals = new Mailbox<>(tibs);
        ready = new ReadyList<>(spec.expectedQueue());
        hasNews = () -> anyResumed || arrivals.hasNext();
    }

    /** Adds tasks up to the specified number, and drops idle ones above it. Busy ones leave when they look for work. */
    void resize() {
        for (int number = 1; tasks.size() < spec.tasks(); number++) {
            int wanted = number;
            if (tasks.stream().noneMatch(task -> task.number == wanted)) {
                Task task = new Task(this, number);
                tasks.add(task);
                rest(task);
            }
        }
        while (hasSurplus() && !idle.isEmpty()) {
            tasks.remove(idle.removeLast());
            idleCount.decrementAndGet();
        }
        tasks.sort(Comparator.comparingInt(task -> task.number));
    }

    boolean hasSurplus() {
        return tasks.size() > spec.tasks();
    }

    void takeArrivals() {
        for (Tib tib = arrivals.poll(); tib != null; tib = arrivals.poll()) {
            enqueue(tib);
        }
    }

    void enqueue(Tib tib) {
        tib.state = Tib.State.READY;
        ready.add(tib, tib.rank());
        peakQueue = Math.max(peakQueue, ready.size());
    }

    void resume(Tib tib) {
        tib.state = Tib.State.READY;
        resumed.add(tib);
        anyResumed = true;
    }

    @Nullable
    Tib next() {
        if (resumed.isEmpty()) {
            return ready.poll();
        }
        anyResumed = resumed.size() > 1;
        return resumed.remove();
    }

    int queued() {
        return ready.size() + resumed.size() + arrivals.size();
    }

    boolean hasWork() {
        return ready.size() > 0 || hasNews.getAsBoolean();
    }

    /** Whether new work would lie there unless an idle task is woken for it. */
    boolean needsWaking() {
        return idleCount.get() > 0 && searchers.get() == 0;
    }

    boolean hasSearcher() {
        return searchers.get() > 0;
    }

    void setSearching(Task task, boolean searching) {
        if (task.searching != searching) {
            task.searching = searching;
            searchers.addAndGet(searching ? 1 : -1);
        }
    }

    void rest(Task task) {
        assert !task.idle && !task.searching && task.tib == null : "a task rests twice, or with work in hand";
        task.idle = true;
        idle.push(task);
        idleCount.incrementAndGet();
    }

    /** Sets the task that rested last to search for work, and returns it. */
    Task rouse() {
        Task task = idle.pop();
        task.idle = false;
        setSearching(task, true);
        idleCount.decrementAndGet();
        return task;
    }
}
