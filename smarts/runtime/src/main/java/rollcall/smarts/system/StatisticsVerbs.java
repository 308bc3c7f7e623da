package rollcall.smarts.system;

import static rollcall.dispatcher.message.DispatcherMessages.OPC0067;
import static rollcall.smarts.message.SystemMessages.OPC0026;

import java.util.ArrayList;
import java.util.List;
import rollcall.dispatcher.enq.ResourceTable;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.display.Table;
import rollcall.svc.server.SpoolFile;
import rollcall.svc.server.SystemDirectory;

/** The verbs that show counters. */
final class StatisticsVerbs {
    private StatisticsVerbs() {}

    static void register(
            Verbs verbs,
            RuntimeDisplays displays,
            ResourceTable enqs,
            SystemDirectory directory,
            SystemConsole console) {
        verbs.addDisplay("POOLS", "Show the buffer pools", OPC0067, () -> displays.table("FB"));
        verbs.addDisplay("ROLL", "Show roll activity", OPC0067, () -> displays.table("RA"));
        verbs.addDisplay("ENQS", "Show who has, and waits for, ENQ resources", OPC0067, enqs::display);
        verbs.add("QUEUES", "Show the queues for tasks, threads and databases", (command, response) -> {
            response.table(OPC0067, displays.table("PG"));
            response.table(OPC0067, displays.table("TG"));
            response.table(OPC0067, displays.table("AI"));
        });
        verbs.add(
                "STATS",
                "Show the statistics, and add them to spool/SYSPRINT",
                (command, response) -> print(displays, directory, console, response));
    }

    private static void print(
            RuntimeDisplays displays, SystemDirectory directory, SystemConsole console, Response response) {
        Table statistics = displays.table("UA");
        response.table(OPC0067, statistics);
        List<String> lines =
                new ArrayList<>(List.of("SMARTS statistics at " + console.now().withNano(0)));
        for (Table table : List.of(
                statistics, displays.table("PG"), displays.table("TG"), displays.table("RA"), displays.table("FB"))) {
            lines.addAll(table.lines());
            lines.add("");
        }
        SpoolFile sysprint = new SpoolFile(directory, "SYSPRINT");
        boolean existed = sysprint.exists();
        if (sysprint.append(lines, response) && !existed) {
            response.wto(OPC0026.with());
        }
    }
}
