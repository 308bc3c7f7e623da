package rollcall.dispatcher.core;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The TIBs in use, by TID. A TID is reused, a {@link Tib} never, so a late wake cannot reach the next user. Thread-safe. */
public final class TibTable {
    private final Dispatcher dispatcher;
    private final @Nullable Tib[] tibs;
    private final BitSet reserved = new BitSet();
    /** The TIDs that are in use or reserved. */
    private final BitSet taken = new BitSet();

    private int lowestFree = 1;
    private int inUse;
    private int peak;

    TibTable(int capacity, Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        tibs = new Tib[capacity + 1];
    }

    /** Keeps a TID for {@link #allocateReserved}. */
    public synchronized void reserve(int tid) {
        reserved.set(tid);
        taken.set(tid);
    }

    /** Takes the lowest free TID, and names the TIB after it. Empty if the table is full. */
    public synchronized Optional<Tib> allocate(IntFunction<String> name, String user) {
        int tid = taken.nextClearBit(lowestFree);
        if (tid >= tibs.length) {
            return Optional.empty();
        }
        taken.set(tid);
        lowestFree = tid + 1;
        return Optional.of(allocateReserved(tid, name.apply(tid), user));
    }

    /** Takes a TID that is the caller's and not in use. */
    public synchronized Tib allocateReserved(int tid, String name, String user) {
        Tib tib = new Tib(tid, name, user, dispatcher);
        tibs[tid] = tib;
        peak = Math.max(peak, ++inUse);
        return tib;
    }

    public synchronized void free(Tib tib) {
        if (tibs[tib.tid()] == tib) {
            tibs[tib.tid()] = null;
            taken.set(tib.tid(), reserved.get(tib.tid()));
            lowestFree = Math.min(lowestFree, tib.tid());
            inUse--;
        }
    }

    public int capacity() {
        return tibs.length - 1;
    }

    public synchronized int inUse() {
        return inUse;
    }

    public synchronized int peak() {
        return peak;
    }

    synchronized List<Tib> allocated() {
        List<Tib> allocated = new ArrayList<>(inUse);
        for (int tid = taken.nextSetBit(0); tid >= 0; tid = taken.nextSetBit(tid + 1)) {
            Optional.ofNullable(tibs[tid]).ifPresent(allocated::add);
        }
        return allocated;
    }
}
