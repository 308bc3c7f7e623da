package rollcall.nucleus.server;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import rollcall.nucleus.command.CommandProcessor;
import rollcall.nucleus.session.HoldQueue;
import rollcall.nucleus.session.UserQueue;
import rollcall.nucleus.transaction.Counters;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.display.Figure;
import rollcall.svc.router.CommandQueue;

/** The counters of a nucleus, for DSTAT and the metrics. */
final class NucleusStatus {
    private final DurableStore database;
    private final UserQueue users;
    private final HoldQueue holds;
    private final CommandQueue queue;
    private final CommandProcessor processor;

    NucleusStatus(
            DurableStore database, UserQueue users, HoldQueue holds, CommandQueue queue, CommandProcessor processor) {
        this.database = database;
        this.users = users;
        this.holds = holds;
        this.queue = queue;
        this.processor = processor;
    }

    /** The figures, grouped by the lines of DSTAT. */
    List<List<Figure>> figures() {
        Counters counters = database.counters();
        return List.of(
                List.of(
                        Figure.count(
                                "Commands",
                                processor.counts().values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum()),
                        Figure.level("Queued", queue.size()),
                        Figure.count("Format-translations", processor.formatTranslations())),
                List.of(
                        Figure.level("Users", users.size()),
                        Figure.level("Held", holds.size()),
                        Figure.count("Hold-waits", holds.waits()),
                        Figure.count("Commits", counters.commits()),
                        Figure.count("Backouts", counters.backouts())),
                List.of(
                        Figure.level("PLOG", database.logNumber()),
                        Figure.count("Log-records", counters.logRecords()),
                        Figure.count("Log-syncs", counters.logSyncs()),
                        Figure.count("Checkpoints", counters.checkpoints())));
    }

    List<String> lines() {
        Map<String, Long> counts = processor.counts();
        List<String> lines =
                new ArrayList<>(figures().stream().map(Figure::line).toList());
        lines.add(
                1,
                counts.entrySet().stream()
                        .map(Object::toString)
                        .collect(joining(" ", "By code: ", counts.isEmpty() ? "none" : "")));
        return lines;
    }
}
