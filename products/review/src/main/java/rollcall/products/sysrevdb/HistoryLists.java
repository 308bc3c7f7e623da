package rollcall.products.sysrevdb;

import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;
import rollcall.operator.cards.Value;
import rollcall.products.report.Heading;
import rollcall.products.report.Period;
import rollcall.products.review.History;
import rollcall.products.review.Occurrence;

/** LH, and its expanded list. */
record HistoryLists(Dialogue dialogue) {
    private static final String RANGE = "Like 2030-12-31 or 2030-12-31 08:30:00. A blank leaves that end open.";

    void reports() {
        ZoneId zone = dialogue.ask(review -> review.history().zone());
        new SelectionList<List<Object>>(
                        dialogue,
                        "History Reports",
                        "Report Name                         Recs   Rpts  Start Date  End Date",
                        row -> "%-32s %7s %6s  %s  %s".formatted(row.toArray()))
                .on("CH", "Compress history report", row -> compress(nameOf(row), zone))
                .on("DD", "Display report information", row -> new ReportLists(dialogue).describe(nameOf(row)))
                .on("ER", "Edit report definition", row -> new ReportEditor(dialogue, nameOf(row)).run())
                .on("EX", "Expand history list", row -> expand(nameOf(row), zone))
                .on("HC", "Print history data", row -> dialogue.command("HC", nameOf(row)))
                .on(
                        "VW",
                        "View history data",
                        row -> dialogue.prompt(
                                "View History",
                                RANGE,
                                19,
                                List.of("From", "Thru"),
                                range -> view(nameOf(row), Occurrence.in(Period.of(range.get(0), range.get(1), zone)))))
                .run(() -> Occurrence.byReport(all(), zone).rows());
    }

    private static String nameOf(List<Object> row) {
        return row.get(0).toString();
    }

    private List<Occurrence> all() {
        return dialogue.askAndWait(review -> review.history().list());
    }

    private void view(String report, Predicate<Occurrence> chosen) {
        List<String> lines = dialogue.linesOf(
                dialogue.askAndWait(review -> review.history().view(review.optionsOf(report), chosen)));
        dialogue.page("View History", () -> lines);
    }

    private void compress(String report, ZoneId zone) {
        dialogue.prompt("Compress History", RANGE, 19, List.of("From", "Thru", "ET factor"), values -> {
            Period period = Period.of(values.get(0), values.get(1), zone);
            int factor = values.get(2).isEmpty()
                    ? History.STANDARD_ET_FACTOR
                    : new Value.Word(values.get(2)).number(0, 9999, "the ET factor");
            dialogue.confirm(
                    "Compress History",
                    "Replace the occurrences with their sum? That cannot be undone.",
                    () -> dialogue.announce(History.compressed(
                            report,
                            dialogue.askAndWait(review -> review.history().compress(report, period, factor)))));
        });
    }

    private void expand(String report, ZoneId zone) {
        new SelectionList<Occurrence>(
                        dialogue,
                        "History Reports (Expanded List)",
                        "Report Name                      Start               Stop",
                        occurrence -> "%-32s %-19s %s"
                                .formatted(report, occurrence.startText(zone), Heading.stamp(occurrence.stop(), zone)))
                .on("HC", "Print history data", occurrence -> dialogue.command("HC", report, "ID=" + occurrence.key()))
                .on(
                        "PH",
                        "Purge history data",
                        occurrence -> dialogue.confirm(
                                "Purge History",
                                "Purge this occurrence?",
                                () -> dialogue.command("PH", report, "ID=" + occurrence.key())))
                .on("VW", "View history data", occurrence -> view(report, occurrence::equals))
                .run(() -> all().stream()
                        .filter(occurrence -> occurrence.report().equals(report))
                        .toList());
    }
}
