package rollcall.svc.router;

import static rollcall.svc.router.RouterMessages.SVR0014;

import java.util.OptionalInt;
import java.util.TreeMap;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.operator.display.Table;
import rollcall.operator.message.NoticeException;

/** The ID table: which target serves which database id. Thread-safe, and free of locks for callers. */
public final class Router {
    public static final int MAX_ID = 65_535;

    private volatile Int2ObjectHashMap<CommandQueue> table = new Int2ObjectHashMap<>();

    /**
     * Enters a target. {@code doorbell} rings whenever its queue has something new.
     *
     * @param svc the only SVC through which it can be reached; empty for any
     * @throws NoticeException if the id is active already
     */
    public synchronized CommandQueue register(int id, OptionalInt svc, String job, int capacity, Doorbell doorbell) {
        CommandQueue active = table.get(id);
        if (active != null) {
            throw new NoticeException(
                    SVR0014.with(job).detail("database id " + id + " is already active in " + active.job()));
        }
        CommandQueue queue = new CommandQueue(id, svc, job, capacity, doorbell, this);
        Int2ObjectHashMap<CommandQueue> changed = new Int2ObjectHashMap<>(table);
        changed.put(id, queue);
        table = changed;
        return queue;
    }

    synchronized void deregister(int id, CommandQueue queue) {
        Int2ObjectHashMap<CommandQueue> changed = new Int2ObjectHashMap<>(table);
        changed.remove(id, queue);
        table = changed;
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

    public synchronized Table display() {
        Table display = new Table("DBID", "JOB", "QUEUED", "FULL");
        new TreeMap<>(table).values().forEach(queue -> queue.addRow(display));
        return display;
    }
}
