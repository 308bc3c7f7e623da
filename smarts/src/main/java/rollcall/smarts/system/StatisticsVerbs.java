package rollcall.smarts.system;

import static rollcall.dispatcher.message.DispatcherMessages.OPC0067;
import static rollcall.smarts.message.SystemMessages.OPC0026;

import java.util.ArrayList;
import java.util.List;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.core.TibTable;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.roll.RollSpace;
import rollcall.svc.server.SpoolFile;

/** The verbs that show counters. */
final class StatisticsVerbs {
    private StatisticsVerbs() {}

    static void register(Verbs verbs, Core core) {
        verbs.addDisplay("POOLS", "Show the buffer pools", OPC0067, () -> BufferPool.display(core.pools()));
        verbs.addDisplay("ROLL", "Show roll activity", OPC0067, core.rollSpace()::display);
        verbs.addDisplay(
                "ENQS",
                "Show who has, and waits for, ENQ resources",
                OPC0067,
                core.facilities().resources()::display);
        verbs.add("QUEUES", "Show the queues for tasks, threads and databases", (command, response) -> {
            response.table(OPC0067, core.displays().taskGroups());
            response.table(OPC0067, core.displays().threadGroups());
            response.table(OPC0067, core.facilities().router().display());
        });
        verbs.add(
                "STATS",
                "Show the statistics, and add them to spool/SYSPRINT",
                (command, response) -> print(core, response));
    }

    private static void print(Core core, Response response) {
        Table statistics = statistics(core);
        response.table(OPC0067, statistics);
        List<String> lines = new ArrayList<>(List.of(
                "SMARTS statistics at " + core.surroundings().console().now().withNano(0)));
        for (Table table : List.of(
                statistics,
                core.displays().taskGroups(),
                core.displays().threadGroups(),
                core.rollSpace().display(),
                BufferPool.display(core.pools()))) {
            lines.addAll(table.lines());
            lines.add("");
        }
        SpoolFile sysprint = new SpoolFile(core.surroundings().directory(), "SYSPRINT");
        boolean existed = sysprint.exists();
        if (sysprint.append(lines, response) && !existed) {
            response.wto(OPC0026.with());
        }
    }

    static Table statistics(Core core) {
        DispatcherDisplays.Totals totals = core.displays().totals();
        TibTable tibs = core.facilities().dispatcher().tibs();
        RollSpace roll = core.rollSpace();
        Table table = new Table("STATISTIC", "VALUE");
        table.add("TIBs in use", tibs.inUse());
        table.add("TIBs in use, peak", tibs.peak());
        table.add("Terminal inputs", core.terminals().inputs());
        table.add("Programs started", totals.programsStarted());
        table.add("Program loads", core.facilities().library().loads());
        table.add("Abends", core.facilities().counters().abends().sum());
        table.add("Dispatches", totals.dispatches());
        table.add("Waits for a thread", totals.threadWaits());
        table.add("Rollouts", roll.rollouts());
        table.add("Roll-ins", roll.rollIns());
        table.add("KB rolled out", roll.bytesRolledOut() >> 10);
        table.add("Adabas calls", core.facilities().counters().adabasCalls().sum());
        table.add("KB of region in use", core.region().allocatedBytes() >> 10);
        return table;
    }
}
