package rollcall.dispatcher.core;

import java.util.List;

/** What is true of all TIBs, tasks and threads between two moves of the {@link Stepper}, which asserts it. No other Java thread may be at work. */
final class SchedulerInvariants {
    private SchedulerInvariants() {}

    /** Returns true, or throws an {@link AssertionError} that names what is broken. */
    static boolean hold(Dispatcher dispatcher) {
        List<Tib> programs = dispatcher.tibs().allocated();
        programs.removeIf(tib -> tib.state == Tib.State.IDLE || tib.state == Tib.State.FORCED);
        programs.forEach(SchedulerInvariants::checkProgram);
        for (TaskGroup group : dispatcher.taskGroups().groups.values()) {
            checkTasks(
                    group,
                    programs.stream()
                            .filter(tib -> tib.assigned().taskGroup() == group)
                            .toList());
        }
        dispatcher
                .threadGroups()
                .subgroups()
                .forEach(subgroup -> checkThreads(
                        subgroup,
                        programs.stream()
                                .filter(tib -> tib.assigned().subgroup() == subgroup)
                                .toList()));
        return true;
    }

    private static void checkProgram(Tib tib) {
        ThreadArea thread = tib.thread;
        assert (tib.state == Tib.State.RUNNING) == (tib.task != null) : "a TIB has a task exactly while it runs";
        assert tib.task == null || tib.task.tib == tib : "a TIB's task has claimed another";
        assert !tib.isAsleep() || tib.state == Tib.State.WAITING : "a wake would queue a TIB that does not wait";
        assert !tib.deferred || tib.leaving : "a TIB waits for a rollout that is over";
        assert !tib.leaving || (thread != null && thread.taken && thread.occupant == tib)
                : "a TIB leaves a thread that nobody wants";
        assert thread == null || tib.home == null || thread == tib.home : "a program that is not relocatable has moved";
        assert thread == null || thread.occupant != tib || tib.image == null : "a program's storage is in two places";
    }

    private static void checkTasks(TaskGroup group, List<Tib> programs) {
        assert group.users == programs.size() : "a task group has miscounted its programs";
        assert group.queued()
                        == programs.stream().filter(SchedulerInvariants::isDue).count()
                : "a TIB that is due is in no queue, or in two";
        assert !group.hasWork() || group.tasks.stream().anyMatch(task -> !task.idle)
                : "there is work, and every task rests";
    }

    private static boolean isDue(Tib tib) {
        return tib.state == Tib.State.READY ? !tib.deferred : tib.state == Tib.State.WAITING && !tib.isAsleep();
    }

    private static void checkThreads(Subgroup subgroup, List<Tib> programs) {
        assert subgroup.users == programs.size() : "a subgroup has miscounted its programs";
        int waiters = subgroup.waiters.size();
        int free = 0;
        for (ThreadArea thread : subgroup.threads) {
            List<Tib> comers = programs.stream()
                    .filter(tib -> tib.thread == thread && !tib.leaving)
                    .toList();
            assert comers.size() <= 1 : "two programs have one thread";
            assert thread.taken
                            ? !comers.isEmpty() && comers.get(0).state != Tib.State.WAITING
                            : comers.stream().noneMatch(tib -> tib.task != null)
                    : "a thread is taken exactly while it is dispatched or promised";
            assert thread.occupant == null || thread.occupant.thread == thread : "a thread's occupant is elsewhere";
            assert thread.taken || (thread.pinnedWaiters.isEmpty() && subgroup.waiters.size() == 0)
                    : "a TIB waits while a thread is free for it";
            assert thread.pins
                            == programs.stream()
                                    .filter(tib -> tib.home == thread)
                                    .count()
                    : "a thread has miscounted its pins";
            waiters += thread.pinnedWaiters.size();
            free += thread.taken ? 0 : 1;
        }
        for (ThreadArea thread = subgroup.cheapest(); thread != null; thread = thread.later) {
            free--;
            assert !thread.taken && free >= 0 : "a thread that is taken or gone is on offer";
        }
        assert free == 0 : "a free thread is not on offer";
        assert waiters
                        == programs.stream()
                                .filter(tib -> tib.state == Tib.State.NO_THREAD)
                                .count()
                : "a TIB without a thread is in no list, or in two";
    }
}
