package rollcall.svc.router;

import static rollcall.svc.router.RouterMessages.SVR0014;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;

/** The ID table: which target serves which database id. Thread-safe, and free of locks for callers. */
public final class Router {
    public static final int MAX_ID = 65_535;

    final LongSupplier ticks;
    private volatile Int2ObjectHashMap<CommandQueue> table = new Int2ObjectHashMap<>();
    private final AtomicInteger version = new AtomicInteger();
    private volatile Doorbell watcher = new Doorbell();
    private volatile List<CallObserver> observers = List.of();

    /** @param ticks nanoseconds, the same that the targets measure with */
    public Router(LongSupplier ticks) {
        this.ticks = ticks;
    }

    public synchronized void observe(CallObserver observer, boolean on) {
        List<CallObserver> changed = new ArrayList<>(observers);
        changed.remove(observer);
        if (on) {
            changed.add(observer);
        }
        observers = List.copyOf(changed);
    }

    List<CallObserver> observers() {
        return observers;
    }

    public boolean isActive(int id) {
        return find(id) != null;
    }

    /** Whether any target can be reached through this SVC. */
    public synchronized boolean hasTargetOn(int svc) {
        return new TreeMap<>(table)
                .values().stream().anyMatch(queue -> queue.svc().orElse(svc) == svc);
    }

    /**
     * Enters a target. {@code doorbell} rings whenever its queue has something new.
     *
     * @param svc the only SVC through which it can be reached; empty for any
     * @throws NoticeException if the id is active already
     */
    public CommandQueue register(int id, OptionalInt svc, String job, int capacity, Doorbell doorbell) {
        return register(id, svc, job, capacity, doorbell, false);
    }

    /** Enters a target that runs in another member of the sysplex. */
    public CommandQueue registerForeign(int id, String job, int capacity, Doorbell doorbell) {
        return register(id, OptionalInt.empty(), job, capacity, doorbell, true);
    }

    /** Whether the target with this id is active in another member. */
    public boolean isForeign(int id) {
        CommandQueue queue = find(id);
        return queue != null && queue.foreign;
    }

    /** The jobs of this address space's own targets, by their ids. */
    public synchronized SortedMap<Integer, String> ownTargets() {
        SortedMap<Integer, String> own = new TreeMap<>();
        new TreeMap<>(table).forEach((id, queue) -> {
            if (!queue.foreign) {
                own.put(id, queue.job());
            }
        });
        return own;
    }

    /** Counts the changes of the table. */
    public int version() {
        return version.get();
    }

    /** Has a doorbell rung at each change of the table. */
    public void watch(Doorbell doorbell) {
        watcher = doorbell;
    }

    private void replace(Int2ObjectHashMap<CommandQueue> changed) {
        table = changed;
        version.incrementAndGet();
        watcher.ring();
    }

    private synchronized CommandQueue register(
            int id, OptionalInt svc, String job, int capacity, Doorbell doorbell, boolean foreign) {
        CommandQueue active = table.get(id);
        if (active != null) {
            throw new NoticeException(
                    SVR0014.with(job).detail("database id " + id + " is already active in " + active.job()));
        }
        CommandQueue queue = new CommandQueue(id, svc, job, capacity, doorbell, foreign, this);
        Int2ObjectHashMap<CommandQueue> changed = new Int2ObjectHashMap<>(table);
        changed.put(id, queue);
        replace(changed);
        return queue;
    }

    synchronized void deregister(int id, CommandQueue queue) {
        Int2ObjectHashMap<CommandQueue> changed = new Int2ObjectHashMap<>(table);
        changed.remove(id, queue);
        replace(changed);
    }

    @Nullable
    CommandQueue find(int id) {
        return table.get(id);
    }

    /** Whether the target with this id, if it is active, has been tied to an SVC other than the given one. */
    public boolean isOnAnotherSvc(int id, int svc) {
        CommandQueue queue = find(id);
        return queue != null && queue.svc().orElse(svc) != svc;
    }

    /** How long the calls to each target have taken, by its id. */
    public synchronized SortedMap<Integer, Latencies.Reading> latencies() {
        SortedMap<Integer, Latencies.Reading> readings = new TreeMap<>();
        new TreeMap<>(table).forEach((id, queue) -> readings.put(id, queue.latencies.read()));
        return readings;
    }

    public synchronized Table display() {
        Table display = new Table("DBID", "JOB", "QUEUED", "FULL", "CALLS", "MEAN-US");
        new TreeMap<>(table).values().forEach(queue -> queue.addRow(display));
        return display;
    }
}
