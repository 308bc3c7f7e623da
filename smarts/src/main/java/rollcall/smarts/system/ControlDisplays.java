package rollcall.smarts.system;

import java.util.List;
import rollcall.operator.display.Table;
import rollcall.smarts.control.ControlProgram;
import rollcall.smarts.program.Facilities;
import rollcall.storage.pool.BufferPool;

/** What UCTRL shows, under the codes of the original's menu. */
final class ControlDisplays {
    private static final int MAX_USERS = 1000;

    private ControlDisplays() {}

    static List<ControlProgram.Display> of(Core core) {
        Facilities facilities = core.facilities();
        return List.of(
                new ControlProgram.Display(
                        "PG", "Task groups", () -> core.displays().taskGroups()),
                new ControlProgram.Display("PL", "Tasks", () -> {
                    Table tasks = core.displays().tasks("");
                    core.servers().addTasksTo(tasks);
                    return tasks;
                }),
                new ControlProgram.Display(
                        "TG",
                        "Thread groups and their subgroups",
                        () -> core.displays().threadGroups()),
                new ControlProgram.Display(
                        "TL", "Threads", () -> core.displays().threads("")),
                new ControlProgram.Display("RA", "Rolling", core.rollSpace()::display),
                new ControlProgram.Display("FB", "Buffer pools", () -> BufferPool.display(core.pools())),
                new ControlProgram.Display(
                        "US",
                        "Users",
                        () -> TerminalVerbs.display(
                                core,
                                core.terminals().devices().stream()
                                        .limit(MAX_USERS)
                                        .toList())),
                new ControlProgram.Display("UA", "Activity since the start", () -> StatisticsVerbs.statistics(core)),
                new ControlProgram.Display("RP", "Programs", facilities.library()::display),
                new ControlProgram.Display("SO", "Servers", core.servers()::display),
                new ControlProgram.Display("AI", "Command queues of the databases", facilities.router()::display));
    }
}
