package rollcall.dispatcher.core;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rollcall.dispatcher.trace.TraceClass;
import rollcall.dispatcher.trace.TraceTable;
import rollcall.operator.message.Notice;
import rollcall.storage.region.Region;
import rollcall.storage.roll.RollOutcome;

/**
 * The dispatch cycle as a state machine, and the lock that guards it. It starts no Java thread and never blocks.
 *
 * <p>A task {@linkplain #claim claims} a TIB together with a thread, has the {@link Roller} bring in its storage, runs the
 * program and {@linkplain #settle settles}. A waiting program's storage stays in its thread until another TIB needs that.
 */
final class Scheduler {
    /** What came of looking for work. */
    enum Claim {
        CLAIMED,
        /** There is no work, and the caller keeps the task. */
        SEARCHING,
        /** There is no work, and the caller has given the task up. */
        RESTING
    }

    private final Region region;
    private final TraceTable trace;
    private final Consumer<Task> activator;
    long dispatches;
    long programsStarted;

    /** @param activator finds a Java thread for a task that was idle */
    Scheduler(Region region, TraceTable trace, Consumer<Task> activator) {
        this.region = region;
        this.trace = trace;
        this.activator = activator;
    }

    /** Queues a TIB for a task. Called without the lock. */
    void arrive(Tib tib) {
        TaskGroup group = tib.assigned().taskGroup();
        trace.record(TraceClass.QTIB, tib.tid(), "READY", 0);
        if (!group.arrivals.offer(tib)) {
            throw new IllegalStateException("TID " + tib.tid() + " was queued twice");
        }
        rouse(group);
    }

    /** Sets an idle task to work, unless one is looking for work already. */
    void rouse(TaskGroup group) {
        if (group.needsWaking()) {
            Task task;
            synchronized (this) {
                task = group.needsWaking() ? group.rouse() : null;
            }
            if (task != null) {
                activator.accept(task);
            }
        }
    }

    /** @param maySearch whether the caller would spin for a while rather than give the task up */
    Claim claim(Task task, boolean maySearch) {
        TaskGroup group = task.group;
        Claim claim;
        boolean more;
        synchronized (this) {
            assert task.tib == null && !task.idle : "a task that is busy or resting looks for work";
            group.setSearching(task, false);
            if (group.hasSurplus()) {
                group.tasks.remove(task);
                claim = Claim.RESTING;
            } else if (claimNext(task)) {
                claim = Claim.CLAIMED;
            } else if (maySearch && !group.hasSearcher()) {
                group.setSearching(task, true);
                return Claim.SEARCHING;
            } else {
                task.waits++;
                group.rest(task);
                claim = Claim.RESTING;
            }
            // Read after the counts were written: whoever arrives later sees them and does the rousing.
            more = group.hasWork();
        }
        if (more) {
            rouse(group);
        }
        return claim;
    }

    private boolean claimNext(Task task) {
        task.group.takeArrivals();
        for (Tib tib = task.group.next(); tib != null; tib = task.group.next()) {
            assert tib.state == Tib.State.READY && tib.task == null : "a queued TIB is " + tib.state;
            if (admit(tib, task)) {
                assert tib.thread != null || tib.failure != null : "a sound program is dispatched without a thread";
                tib.state = Tib.State.RUNNING;
                tib.task = task;
                tib.dispatches++;
                tib.elapsedNanos = 0;
                tib.overdue = false;
                task.tib = tib;
                task.uses++;
                dispatches++;
                trace.record(TraceClass.DISPATCH, tib.tid(), "DISPATCH", tib.threadNumber());
                return true;
            }
        }
        return false;
    }

    /** Gets the TIB a thread. If there is none to be had, leaves it where it will be resumed when there is. */
    private boolean admit(Tib tib, Task task) {
        Subgroup subgroup = tib.assigned().subgroup();
        if (tib.leaving) {
            tib.deferred = true;
            return false;
        }
        if (tib.thread != null) {
            if (!tib.thread.taken) {
                subgroup.take(tib.thread);
                tib.thread.uses++;
            }
            return true;
        }
        if (tib.failure != null && tib.image == null) {
            // The program only has to end. Taking a thread for that could cost yet another user their storage.
            return true;
        }
        ThreadArea thread = tib.home != null
                ? tib.home
                : task.group.ready.size() > 2 * subgroup.threads.size()
                        ? subgroup.nearestTo(task)
                        : subgroup.cheapest();
        if (thread == null || thread.taken) {
            awaitThread(tib, subgroup);
            return false;
        }
        thread.lastTask = task;
        subgroup.take(thread);
        grant(thread, tib);
        return true;
    }

    private void awaitThread(Tib tib, Subgroup subgroup) {
        tib.state = Tib.State.NO_THREAD;
        subgroup.threadWaits++;
        trace.record(TraceClass.QTIB, tib.tid(), "NO-THREAD", 0);
        if (tib.home != null) {
            tib.home.pinnedWaiters.add(tib);
        } else {
            subgroup.waiters.add(tib, tib.rank());
        }
    }

    private static void grant(ThreadArea thread, Tib tib) {
        assert tib.thread == null && (tib.home == null || tib.home == thread)
                : "a TIB gets a second thread, or not its own";
        assert thread.occupant == null || thread.occupant.task == null
                : "the thread of a running program is given away";
        thread.taken = true;
        thread.uses++;
        tib.thread = thread;
        thread.surplus = thread.subgroup.isSurplus(thread);
        if (thread.occupant != null) {
            thread.occupant.leaving = true;
        }
    }

    /**
     * Records that the occupant of the task's thread is out, with its image or with the reason why it has none.
     *
     * @return false if the thread was only vacated to be given up; the task has then lost its claim
     */
    synchronized boolean vacated(Task task, RollOutcome.@Nullable Stored image, @Nullable Notice failure) {
        Tib tib = task.claimed();
        ThreadArea thread = requireNonNull(tib.thread);
        Tib leaver = requireNonNull(thread.occupant);
        assert leaver.leaving && leaver.thread == thread : "a TIB is rolled out that was not asked to leave";
        leaver.thread = null;
        leaver.image = image;
        leaver.failure = failure;
        thread.occupant = null;
        thread.rollouts++;
        stopLeaving(leaver);
        if (!thread.surplus || !thread.subgroup.isSurplus(thread)) {
            thread.occupant = tib;
            return true;
        }
        retire(thread);
        tib.thread = null;
        unclaim(task);
        task.group.resume(tib);
        return false;
    }

    /** The occupant of the task's thread could not be rolled out and stays; the task's TIB fails instead. */
    synchronized void refused(Task task, Notice failure) {
        Tib tib = task.claimed();
        ThreadArea thread = requireNonNull(tib.thread);
        tib.thread = null;
        tib.failure = failure;
        stopLeaving(requireNonNull(thread.occupant));
        release(thread, null);
    }

    private void stopLeaving(Tib tib) {
        tib.leaving = false;
        if (tib.deferred) {
            tib.deferred = false;
            tib.assigned().taskGroup().resume(tib);
            rouse(tib.assigned().taskGroup());
        }
    }

    /** A program that is not relocatable has been started in its thread. */
    synchronized void pin(Tib tib, ThreadArea thread) {
        tib.home = thread;
        thread.pins++;
    }

    /**
     * Ends a dispatch after which the program waits.
     *
     * @return the task, which is free again; null if the TIB was forced and its task has gone to another Java thread
     */
    synchronized @Nullable Task settle(Tib tib, WaitReason reason) {
        Task task = tib.task;
        if (task == null) {
            return null;
        }
        assert tib.state == Tib.State.RUNNING && !tib.leaving : "a dispatch ends for a TIB that is " + tib.state;
        unclaim(task);
        trace.record(TraceClass.DISPATCH, tib.tid(), reason.name(), 0);
        if (tib.thread != null) {
            release(tib.thread, task.group);
        }
        tib.reason = reason;
        tib.state = Tib.State.WAITING;
        if (reason == WaitReason.TURN || !tib.fallAsleep()) {
            task.group.takeArrivals();
            task.group.enqueue(tib);
        }
        return task;
    }

    /** Ends the last dispatch of a program, and takes back what it had. Returns as {@link #settle} does. */
    synchronized @Nullable Task finish(Tib tib, Tib.State state) {
        Task task = tib.task;
        if (task == null) {
            return null;
        }
        unclaim(task);
        ThreadArea home = tib.home;
        if (home != null) {
            home.pins--;
            tib.home = null;
        }
        ThreadArea thread = tib.thread;
        if (thread != null) {
            thread.occupant = null;
            thread.lastOccupant = new ThreadArea.Occupant(tib.assigned().work().program(), tib.tid(), tib.user());
            tib.thread = null;
            release(thread, task.group);
        }
        tib.assigned().subgroup().users--;
        task.group.users--;
        tib.state = state;
        return task;
    }

    private static void unclaim(Task task) {
        task.claimed().task = null;
        task.tib = null;
    }

    /**
     * Hands a thread straight to a waiter, so that no latecomer can take it first, or else makes it available.
     *
     * @param looking a group that needs no rousing, because one of its tasks is about to look for work
     */
    void release(ThreadArea thread, @Nullable TaskGroup looking) {
        Subgroup subgroup = thread.subgroup;
        if (thread.occupant == null && subgroup.isSurplus(thread)) {
            retire(thread);
            return;
        }
        boolean pinned = !thread.pinnedWaiters.isEmpty() && (!thread.pinnedWentLast || subgroup.waiters.size() == 0);
        thread.pinnedWentLast = pinned;
        Tib waiter = pinned ? thread.pinnedWaiters.poll() : subgroup.waiters.poll();
        if (waiter == null) {
            subgroup.offer(thread);
            return;
        }
        grant(thread, waiter);
        TaskGroup group = waiter.assigned().taskGroup();
        group.resume(waiter);
        if (group != looking) {
            rouse(group);
        }
    }

    void retire(ThreadArea thread) {
        assert thread.occupant == null && thread.pins == 0 : "a thread is given up with a program in it";
        thread.subgroup.threads.remove(thread);
        region.release(thread.extent);
    }
}
