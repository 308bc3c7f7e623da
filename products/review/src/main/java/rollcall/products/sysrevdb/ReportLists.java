package rollcall.products.sysrevdb;

import static java.util.stream.Collectors.toSet;
import static rollcall.products.review.ReviewMessages.RCL0705;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import rollcall.api.Attribute;
import rollcall.api.Reply;
import rollcall.api.Screen;
import rollcall.operator.cards.Value;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.products.review.Definitions;
import rollcall.products.review.Review;
import rollcall.products.review.ReviewOptions;
import rollcall.products.review.StartedReport;
import rollcall.svc.router.Router;

/** LR, LS and VW. */
record ReportLists(Dialogue dialogue) {
    private static final int DBID_COLUMN = 42;

    /** A definition as the list has it. */
    private record Line(String name, boolean started, Optional<ReportOptions> options) {
        String text(ReportOption option) {
            return options.map(known -> option.equals(ReviewOptions.DBID)
                            ? known.text(option).replaceFirst("^0$", "ALL")
                            : known.text(option).substring(0, 1))
                    .orElse("?");
        }

        String nameText() {
            return (started ? ">" : " ") + name;
        }
    }

    private record Started(String name, String text) {}

    void definitions() {
        SelectionList<Line> list = new SelectionList<>(
                dialogue,
                "Report Definitions",
                " Report Name                       DBID   Auto  Sum/Detail  Hist",
                line -> "%-35s%-7s %-9s%-9s%s"
                        .formatted(
                                line.nameText(),
                                line.text(ReviewOptions.DBID),
                                line.text(ReviewOptions.AUTOSTART),
                                line.text(ReportOption.TYPE),
                                line.text(ReviewOptions.HISTORY)));
        list.modifiedBy(lines -> modify(list, lines))
                .on(
                        "CD",
                        "Change DBID",
                        line -> dialogue.prompt(
                                "Change DBID",
                                line.name(),
                                5,
                                List.of("DBID, or ALL"),
                                value -> dialogue.command("CD", line.name(), quoted(value.get(0)))))
                .on(
                        "CR",
                        "Copy report definition",
                        line -> dialogue.prompt(
                                "Copy Report",
                                line.name(),
                                32,
                                List.of("New name"),
                                value -> dialogue.command("CR", line.name(), quoted(value.get(0)))))
                .on("DD", "Display report information", line -> describe(line.name()))
                .on("ER", "Edit report", line -> new ReportEditor(dialogue, line.name()).run())
                .on(
                        "PR",
                        "Purge report definition",
                        line -> dialogue.confirm(
                                "Purge Report",
                                "Purge " + line.name() + "?",
                                () -> dialogue.command("PR", line.name())))
                .on("ST", "Start report", line -> dialogue.command("ST", line.name()))
                .on("VW", "View started report", line -> view(line.name()))
                .run(() -> dialogue.ask(review -> {
                    Set<String> started =
                            review.reports().stream().map(StartedReport::name).collect(toSet());
                    return review.definitions().list().stream()
                            .map(entry -> new Line(entry.name(), started.contains(entry.name()), entry.options()))
                            .toList();
                }));
    }

    private static String quoted(String typed) {
        return new Value.Quoted(typed.toUpperCase(Locale.ROOT)).toString();
    }

    void describe(String name) {
        dialogue.page(
                "Report Information",
                () -> dialogue.ask(review -> review.definitions().cardsOf(name)));
    }

    /** DBID and Auto of all lines that are shown. */
    private void modify(SelectionList<Line> list, List<Line> shown) {
        List<Line> lines = shown.stream()
                .filter(line -> line.options().isPresent() && !line.name().equals(Definitions.BUFFER_POOL))
                .toList();
        List<String> databases = new ArrayList<>(
                lines.stream().map(line -> line.text(ReviewOptions.DBID)).toList());
        List<String> autos = new ArrayList<>(
                lines.stream().map(line -> line.text(ReviewOptions.AUTOSTART)).toList());
        while (true) {
            Screen screen = list.frame("5:Updat");
            for (int i = 0; i < lines.size(); i++) {
                int row = SelectionList.FIRST_ROW + shown.indexOf(lines.get(i));
                screen = screen.text(
                                row, SelectionList.TEXT_COLUMN, lines.get(i).nameText())
                        .input("dbid" + i, row, DBID_COLUMN, 5, databases.get(i), Attribute.UNDERLINE)
                        .input("auto" + i, row, DBID_COLUMN + 8, 1, autos.get(i), Attribute.UNDERLINE);
            }
            Reply reply = dialogue.converse(
                            lines.isEmpty() ? screen : screen.cursor("dbid0"),
                            List.of("PF5 saves the changes, and PF3 abandons them."))
                    .orElse(null);
            if (reply == null || Dialogue.keyOf(reply) == 7 || Dialogue.keyOf(reply) == 8) {
                return;
            }
            for (int i = 0; i < lines.size(); i++) {
                databases.set(
                        i,
                        reply.field("dbid" + i).strip().toUpperCase(Locale.ROOT).replaceFirst("^$", "ALL"));
                autos.set(i, reply.field("auto" + i).toUpperCase(Locale.ROOT).replaceFirst("^$", "N"));
            }
            if (Dialogue.keyOf(reply) == 5 && dialogue.attempt(() -> update(lines, databases, autos))) {
                return;
            }
        }
    }

    private void update(List<Line> lines, List<String> databases, List<String> autos) {
        Map<String, ReportOptions> changes = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (!databases.get(i).equals(line.text(ReviewOptions.DBID))
                    || !autos.get(i).equals(line.text(ReviewOptions.AUTOSTART))) {
                changes.put(
                        line.name(),
                        ReviewOptions.ONLINE
                                .with(ReviewOptions.DBID, databases.get(i))
                                .with(ReviewOptions.AUTOSTART, autos.get(i)));
            }
        }
        dialogue.ask(review -> {
            review.definitions()
                    .save(changes.entrySet().stream()
                            .map(change -> review.definitions()
                                    .get(change.getKey())
                                    .with(ReviewOptions.DBID, change.getValue().text(ReviewOptions.DBID))
                                    .with(
                                            ReviewOptions.AUTOSTART,
                                            change.getValue().text(ReviewOptions.AUTOSTART)))
                            .toList());
            return true;
        });
        changes.keySet().forEach(name -> dialogue.announce(RCL0705.with(name, "saved")));
    }

    void started() {
        SelectionList<Started> list = new SelectionList<>(
                dialogue,
                "Started Reports",
                "Report Name                      DBID  Status    Type    Records Entries",
                Started::text);
        Map.of(
                        "SU",
                        "Suspend report",
                        "RA",
                        "Reactivate report",
                        "RF",
                        "Refresh report",
                        "CL",
                        "Close report",
                        "PS",
                        "Delete started report")
                .forEach((code, purpose) -> list.on(code, purpose, line -> dialogue.command(code, line.name())));
        list.on("VW", "View report", line -> view(line.name()))
                .on("ER", "Edit report", line -> new ReportEditor(dialogue, line.name()).run())
                .run(() -> dialogue.ask(Review::listStarted).rows().stream()
                        .map(row -> new Started(
                                row.get(0).toString(), "%-32s %-5s %-10s %s %12s %7s".formatted(row.toArray())))
                        .toList());
    }

    void view(String name) {
        dialogue.page(
                "View Report",
                () -> name.startsWith(Definitions.BUFFER_POOL)
                        ? bufferPool(name)
                        : dialogue.linesOf(dialogue.ask(review -> review.view(name))));
    }

    private List<String> bufferPool(String typed) {
        String database = typed.substring(Definitions.BUFFER_POOL.length()).replaceFirst("^[ ,]*(DBID=)?", "");
        int id = database.isEmpty() ? 0 : new Value.Word(database).number(1, Router.MAX_ID, "DBID");
        return dialogue.askAndWait(review -> review.bufferPool(id));
    }
}
