package rollcall.dispatcher.core;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.display.Table;
import rollcall.storage.roll.RollOutcome;

/** What the dispatcher is doing, as tables. Each is one consistent moment. */
public final class DispatcherDisplays {
    private static final List<String> USER_COLUMNS = List.of("LAST-OP", "TIME", "PROGRAM", "TID", "USER", "LEVEL");

    /** Totals since the start, and what exists now. */
    public record Totals(long programsStarted, long dispatches, long threadWaits, int programs, int busyJavaThreads) {}

    private final Dispatcher dispatcher;

    public DispatcherDisplays(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** The table of PLIST. An empty name stands for every group. */
    public Table tasks(String groupName) {
        Table table = withUserColumns("GROUP", "TASK", "STATUS", "USES", "WAITS");
        synchronized (dispatcher.scheduler) {
            TaskGroups groups = dispatcher.taskGroups();
            for (TaskGroup group : groupName.isEmpty() ? groups.groups.values() : List.of(groups.named(groupName))) {
                for (Task task : group.tasks) {
                    addRow(
                            table,
                            userCells(task.tib),
                            group.spec.name(),
                            task.number,
                            task.idle ? "WAITING" : "ACTIVE",
                            task.uses,
                            task.waits);
                }
            }
        }
        return table;
    }

    /** The columns of PLIST for a task that no group owns. */
    public static void addOwnTask(Table tasks, String name, boolean waiting, long uses, long waits, String program) {
        tasks.add(name, 1, waiting ? "WAITING" : "ACTIVE", uses, waits, "", "", program, "", "", "");
    }

    /** The table of TLIST. An empty name stands for every group. */
    public Table threads(String groupName) {
        Table table = withUserColumns("GROUP", "SUBGROUP", "THREAD", "STATUS", "USES", "ROLLOUTS");
        synchronized (dispatcher.scheduler) {
            ThreadAreaGroup only =
                    groupName.isEmpty() ? null : dispatcher.threadGroups().named(groupName);
            dispatcher
                    .threadGroups()
                    .threads()
                    .filter(thread -> only == null || thread.subgroup.group == only)
                    .forEach(thread -> addRow(
                            table,
                            userCells(thread),
                            thread.subgroup.group.name,
                            thread.subgroup.spec.name(),
                            thread.number,
                            statusOf(thread),
                            thread.uses,
                            thread.rollouts));
        }
        return table;
    }

    private static String statusOf(ThreadArea thread) {
        if (thread.taken) {
            return "DISPATCHED";
        }
        return thread.occupant == null ? "FREE" : "OCCUPIED";
    }

    private static Table withUserColumns(String... first) {
        return new Table(Stream.concat(Stream.of(first), USER_COLUMNS.stream()).toArray(String[]::new));
    }

    private static void addRow(Table table, List<Object> userCells, Object... first) {
        table.add(Stream.concat(Stream.of(first), userCells.stream()).toArray());
    }

    /** A free thread shows the program that ended in it last. */
    private static List<Object> userCells(ThreadArea thread) {
        ThreadArea.Occupant last = thread.lastOccupant;
        return thread.occupant != null || last == null
                ? userCells(thread.occupant)
                : List.of("EOJ", "", last.program(), last.tid(), last.user(), "");
    }

    private static List<Object> userCells(@Nullable Tib tib) {
        if (tib == null) {
            return Collections.nCopies(USER_COLUMNS.size(), "");
        }
        Work work = tib.assigned().work();
        long nanos = tib.state == Tib.State.RUNNING ? tib.elapsedNanos : 0;
        return List.of(
                work.lastOperation(),
                BigDecimal.valueOf(nanos / 100_000_000, 1),
                work.program(),
                tib.tid(),
                tib.user(),
                work.level());
    }

    public Table taskGroups() {
        Table table = new Table("GROUP", "STATUS", "TASKS", "PRIORITY", "USERS", "QUEUED", "PEAK", "MAXQ");
        synchronized (dispatcher.scheduler) {
            for (TaskGroup group : dispatcher.taskGroups().groups.values()) {
                table.add(
                        group.spec.name(),
                        group.quiescing ? "QUIESCING" : "ACTIVE",
                        group.tasks.size(),
                        group.spec.priority(),
                        group.users,
                        group.queued(),
                        group.peakQueue,
                        group.spec.expectedQueue());
            }
        }
        return table;
    }

    public Table threadGroups() {
        Table table = new Table("GROUP", "SUBGROUP", "STATUS", "SIZE", "THREADS", "USERS", "QUEUED", "WAITS");
        synchronized (dispatcher.scheduler) {
            dispatcher
                    .threadGroups()
                    .subgroups()
                    .forEach(subgroup -> table.add(
                            subgroup.group.name,
                            subgroup.spec.name(),
                            subgroup.quiescing ? "QUIESCING" : "ACTIVE",
                            ThreadGroups.kilobytes(subgroup.spec.sizeBytes()),
                            subgroup.threads.size(),
                            subgroup.users,
                            subgroup.waiters.size()
                                    + subgroup.threads.stream()
                                            .mapToInt(thread -> thread.pinnedWaiters.size())
                                            .sum(),
                            subgroup.threadWaits));
        }
        return table;
    }

    /** What a TIB is doing, such as {@code WAIT-INPUT}. */
    public String activityOf(Tib tib) {
        synchronized (dispatcher.scheduler) {
            return tib.state == Tib.State.WAITING
                    ? "WAIT-" + tib.reason
                    : tib.state.name().replace('_', '-');
        }
    }

    /** Where a TIB's storage is: a thread, the roll buffer, a roll data set, or nowhere. */
    public String storageOf(Tib tib) {
        synchronized (dispatcher.scheduler) {
            if (tib.image != null) {
                return tib.image instanceof RollOutcome.InBuffer ? "BUFFER" : "DATASET";
            }
            return tib.thread == null ? "" : "THREAD-" + tib.thread.number;
        }
    }

    public Totals totals() {
        synchronized (dispatcher.scheduler) {
            return new Totals(
                    dispatcher.scheduler.programsStarted,
                    dispatcher.scheduler.dispatches,
                    dispatcher
                            .threadGroups()
                            .subgroups()
                            .mapToLong(subgroup -> subgroup.threadWaits)
                            .sum(),
                    dispatcher
                            .threadGroups()
                            .subgroups()
                            .mapToInt(subgroup -> subgroup.users)
                            .sum(),
                    dispatcher.carriers.javaThreads());
        }
    }
}
