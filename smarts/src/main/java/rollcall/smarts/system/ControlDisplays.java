package rollcall.smarts.system;

import java.util.List;
import java.util.function.Supplier;
import rollcall.operator.display.Table;
import rollcall.smarts.program.Facilities;
import rollcall.storage.pool.BufferPool;

/** The displays that UCTRL, the web console and the metrics share, under the codes of the original's menu. */
final class ControlDisplays {
    private static final int MAX_USERS = 1000;

    record Display(String code, String title, Supplier<Table> table) {}

    private ControlDisplays() {}

    static List<Display> of(Core core) {
        Facilities facilities = core.facilities();
        return List.of(
                new Display("PG", "Task groups", () -> core.displays().taskGroups()),
                new Display("PL", "Tasks", () -> {
                    Table tasks = core.displays().tasks("");
                    core.servers().addTasksTo(tasks);
                    return tasks;
                }),
                new Display(
                        "TG",
                        "Thread groups and their subgroups",
                        () -> core.displays().threadGroups()),
                new Display("TL", "Threads", () -> core.displays().threads("")),
                new Display("RA", "Rolling", core.rollSpace()::display),
                new Display("FB", "Buffer pools", () -> BufferPool.display(core.pools())),
                new Display(
                        "US",
                        "Users",
                        () -> TerminalVerbs.display(
                                core,
                                core.terminals().devices().stream()
                                        .limit(MAX_USERS)
                                        .toList())),
                new Display("UA", "Activity since the start", () -> StatisticsVerbs.statistics(core)),
                new Display("RP", "Programs", facilities.library()::display),
                new Display("SO", "Servers", core.servers()::display),
                new Display("AI", "Command queues of the databases", facilities.router()::display));
    }
}
