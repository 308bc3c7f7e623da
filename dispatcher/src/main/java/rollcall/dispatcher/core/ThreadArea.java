package rollcall.dispatcher.core;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import rollcall.storage.region.Extent;
import rollcall.storage.thread.ThreadStorage;

/** What SMARTS calls a thread: a block of storage for one program at a time. Nothing to do with a Java thread. */
final class ThreadArea {
    final Subgroup subgroup;
    final int number;
    final Extent extent;
    final ThreadStorage storage;
    /** Programs that are not relocatable and wait for this very thread. */
    final Deque<Tib> pinnedWaiters = new ArrayDeque<>(1);

    /** The TIB whose storage is in this thread. */
    @Nullable
    Tib occupant;
    /** Whether this thread is dispatched, or promised to a TIB. */
    boolean taken;
    /** Whether this thread was one too many when it was promised, and so goes once its occupant is out. */
    boolean surplus;

    /** How many programs can run only here. */
    int pins;
    /** Pinned and other waiters take turns. */
    boolean pinnedWentLast;

    /** The last program that ended here, for the displays. */
    @Nullable
    Occupant lastOccupant;

    @Nullable
    Task lastTask;

    long uses;
    long rollouts;
    // The subgroup's list of threads that can be had.
    @Nullable
    ThreadArea earlier;

    @Nullable
    ThreadArea later;

    record Occupant(String program, int tid, String user) {}

    ThreadArea(Subgroup subgroup, int number, Extent extent, ThreadStorage storage) {
        this.subgroup = subgroup;
        this.number = number;
        this.extent = extent;
        this.storage = storage;
    }
}
