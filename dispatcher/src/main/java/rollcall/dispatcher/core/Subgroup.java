package rollcall.dispatcher.core;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Threads of one size, and the TIBs that wait for one. */
final class Subgroup {
    private static final int LOOKED_AT = 16;

    final ThreadAreaGroup group;
    final List<ThreadArea> threads = new ArrayList<>();
    final ReadyList<Tib> waiters = new ReadyList<>(TaskGroupSpec.DEFAULT_QUEUE);
    SubgroupSpec spec;
    int users;
    long threadWaits;
    /** Whether the subgroup takes no new programs, and goes when its last one ends. */
    boolean quiescing;

    // Threads that are not taken: the empty ones first, then the occupied ones from the longest unused on.
    private @Nullable ThreadArea first;
    private @Nullable ThreadArea last;

    Subgroup(ThreadAreaGroup group, SubgroupSpec spec) {
        this.group = group;
        this.spec = spec;
    }

    /** The thread whose use costs least, if any can be had. */
    @Nullable
    ThreadArea cheapest() {
        return first;
    }

    /** A thread that is still in the cache of this task's processor, for a time when every occupant will be rolled out anyway. */
    @Nullable
    ThreadArea nearestTo(Task task) {
        ThreadArea thread = first;
        for (int looked = 0; thread != null && looked < LOOKED_AT; looked++, thread = thread.later) {
            if (thread.occupant == null || thread.lastTask == task) {
                return thread;
            }
        }
        return first;
    }

    void take(ThreadArea thread) {
        assert !thread.taken : "a thread is taken twice";
        link(thread.earlier, thread.later);
        thread.earlier = null;
        thread.later = null;
        thread.taken = true;
    }

    void offer(ThreadArea thread) {
        thread.taken = false;
        if (thread.occupant == null) {
            link(thread, first);
            link(null, thread);
        } else {
            link(last, thread);
            link(thread, null);
        }
    }

    private void link(@Nullable ThreadArea earlier, @Nullable ThreadArea later) {
        if (earlier == null) {
            first = later;
        } else {
            earlier.later = later;
        }
        if (later == null) {
            last = earlier;
        } else {
            later.earlier = earlier;
        }
    }

    /** Whether the subgroup was made smaller and can do without this thread. */
    boolean isSurplus(ThreadArea thread) {
        return threads.size() > spec.count() && thread.pins == 0;
    }
}
