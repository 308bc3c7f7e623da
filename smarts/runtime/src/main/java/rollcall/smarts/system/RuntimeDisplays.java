package rollcall.smarts.system;

import java.util.List;
import java.util.function.Supplier;
import rollcall.dispatcher.core.Dispatcher;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.operator.display.Table;
import rollcall.smarts.loader.ProgramLibrary;
import rollcall.smarts.terminal.Terminals;
import rollcall.storage.pool.BufferPool;
import rollcall.svc.router.Router;

/** The displays that UCTRL, the web console and the metrics share, under the codes of the original's menu. Thread-safe. */
public final class RuntimeDisplays {
    private static final int MAX_USERS = 1000;

    public record Display(String code, String title, Supplier<Table> table) {}

    private final List<Display> all;

    RuntimeDisplays(
            Dispatcher dispatcher,
            Memory memory,
            Terminals terminals,
            Servers servers,
            ProgramLibrary library,
            Router router,
            Statistics statistics) {
        DispatcherDisplays displays = new DispatcherDisplays(dispatcher);
        all = List.of(
                new Display("PG", "Task groups", displays::taskGroups),
                new Display("PL", "Tasks", () -> {
                    Table tasks = displays.tasks("");
                    servers.addTasksTo(tasks);
                    return tasks;
                }),
                new Display("TG", "Thread groups and their subgroups", displays::threadGroups),
                new Display("TL", "Threads", () -> displays.threads("")),
                new Display("RA", "Rolling", memory.rollSpace()::display),
                new Display("FB", "Buffer pools", () -> BufferPool.display(memory.pools())),
                new Display(
                        "US",
                        "Users",
                        () -> TerminalVerbs.display(
                                displays,
                                terminals.devices().stream().limit(MAX_USERS).toList())),
                new Display("UA", "Activity since the start", statistics::display),
                new Display("RP", "Programs", library::display),
                new Display("SO", "Servers", servers::display),
                new Display("AI", "Command queues of the databases", router::display));
    }

    public List<Display> all() {
        return all;
    }

    /** The display with this code, as it is now. */
    public Table table(String code) {
        return all.stream()
                .filter(display -> display.code.equals(code))
                .findFirst()
                .orElseThrow()
                .table
                .get();
    }
}
