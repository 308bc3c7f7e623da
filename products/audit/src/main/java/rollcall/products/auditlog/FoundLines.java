package rollcall.products.auditlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.CsvCells;
import rollcall.operator.message.Notice;
import rollcall.products.report.Heading;
import rollcall.svc.batch.ReportFormat;

/** Lays out what a search has found. */
public final class FoundLines {
    private static final List<String> COLUMNS = List.of(
            "NUMBER",
            "TIME",
            "TYPE",
            "STATUS",
            "DBID",
            "FILE",
            "ISN",
            "USER",
            "JOB",
            "TERMINAL",
            "PROGRAM",
            "SUBSCRIPTION",
            "KEYS",
            "FIELD",
            "BEFORE",
            "AFTER");

    private final ReportFormat format;
    private final ZoneId zone;
    private final Consumer<String> out;

    public FoundLines(ReportFormat format, ZoneId zone, Consumer<String> out) {
        this.format = format;
        this.zone = zone;
        this.out = out;
        if (format == ReportFormat.CSV) {
            row(COLUMNS.stream());
        }
    }

    /** As text, a line and then the changed values; as CSV, a row for each of those; as JSON, the whole entry on a line. */
    public void add(AuditSearch.Found found) {
        AuditEntry entry = found.entry();
        List<String> changed = AuditQuery.CHANGES.contains(entry.type())
                ? entry.differences().stream()
                        .filter(label -> !(entry.before().getOrDefault(label, "")
                                        + entry.after().getOrDefault(label, ""))
                                .isEmpty())
                        .toList()
                : List.of();
        String keys = entry.keys().entrySet().stream()
                .map(key -> key.getKey().split(" ", 2)[0] + "=" + key.getValue())
                .collect(joining(" "));
        switch (format) {
            case JSON, JSONL ->
                out.accept(new String(entry.toJson(), UTF_8)
                        .replaceFirst("}$", found.backedOut() ? ",\"backedOut\":true}" : "}"));
            case CSV ->
                (changed.isEmpty() ? List.of("") : changed)
                        .forEach(label -> row(Stream.of(
                                entry.number(),
                                Heading.stamp(entry.instant(), zone),
                                entry.type(),
                                found.backedOut() ? "BACKEDOUT" : "",
                                entry.database(),
                                entry.file(),
                                entry.isn(),
                                entry.user(),
                                client(entry, AuditEntry.JOB),
                                client(entry, "TERMINAL"),
                                client(entry, "NATPROG"),
                                entry.subscription(),
                                keys,
                                label,
                                entry.before().getOrDefault(label, ""),
                                entry.after()
                                        .getOrDefault(label, entry.request().getOrDefault(AuditEntry.TEXT, "")))));
            case TEXT -> {
                text(Stream.of(
                                entry.number(),
                                Heading.stamp(entry.instant(), zone),
                                entry.type() + (found.backedOut() ? " (backed out)" : ""),
                                placeOf(entry),
                                entry.user(),
                                client(entry, AuditEntry.JOB),
                                client(entry, "TERMINAL"),
                                client(entry, "NATPROG"),
                                entry.subscription(),
                                keys,
                                entry.request().getOrDefault(AuditEntry.TEXT, ""))
                        .map(Object::toString)
                        .filter(part -> !part.isEmpty())
                        .collect(joining("  ")));
                changed.forEach(label -> Map.of("B", entry.before(), "A", entry.after()).entrySet().stream()
                        .sorted(Map.Entry.<String, Map<String, String>>comparingByKey()
                                .reversed())
                        .filter(image -> !image.getValue().isEmpty())
                        .forEach(image -> text("    " + image.getKey() + ": " + label + " = "
                                + image.getValue().getOrDefault(label, ""))));
            }
        }
    }

    private static String client(AuditEntry entry, String name) {
        return entry.client().getOrDefault(name, "");
    }

    private static String placeOf(AuditEntry entry) {
        return ((entry.database() == 0 ? "" : "DB " + entry.database())
                        + (entry.file() == 0 ? "" : " FILE " + entry.file())
                        + (entry.isn() != 0 ? " ISN " + entry.isn() : entry.changes() ? " ALL RECORDS" : ""))
                .strip();
    }

    private void text(String line) {
        out.accept(Notice.withoutControls(line));
    }

    private void row(Stream<?> cells) {
        out.accept(CsvCells.row(
                        cells.map(cell -> CsvCells.harmless(Notice.withoutControls(cell.toString())))
                                .toList(),
                        ',')
                .stripTrailing());
    }
}
