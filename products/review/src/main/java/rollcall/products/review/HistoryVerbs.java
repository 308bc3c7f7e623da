package rollcall.products.review;

import static rollcall.products.review.ReviewMessages.RCL0702;

import java.time.ZoneId;
import java.util.function.Predicate;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.products.report.Heading;
import rollcall.products.report.Period;
import rollcall.svc.batch.ReportFormat;

/** The operator's commands for the history. */
record HistoryVerbs(Review review) {
    void addTo(Verbs verbs) {
        History history = review.history();
        verbs.add(
                "LH",
                "List the reports that have history",
                (command, response) -> response.later(
                        history.list(),
                        all -> ReportVerbs.show(
                                Occurrence.byReport(all, history.zone()).lines(), response)));
        verbs.add("EX,report", "List the occurrences of one", this::expand);
        verbs.add(
                "VH,report[,FROM=time][,THRU=time][,ID=id][,FORMAT=CSV|JSON]",
                "Show the sum of occurrences",
                (command, response) -> {
                    ReportOperands operands = ReportOperands.of(command, "FROM", "THRU", "ID", "FORMAT");
                    ReportFormat format = operands.format();
                    response.later(
                            history.view(review.optionsOf(operands.name()), chosen(operands)),
                            results -> ReportVerbs.show(results, format, response));
                });
        verbs.add("CH,report[,FROM=time][,THRU=time][,ET=n]", "Compress occurrences into one", (command, response) -> {
            ReportOperands operands = ReportOperands.of(command, "FROM", "THRU", "ET");
            int factor = ReviewSettings.number(operands.keywords(), "ET", 9999, History.STANDARD_ET_FACTOR);
            response.later(
                    history.compress(operands.name(), periodOf(operands), factor),
                    count -> response.wto(History.compressed(operands.name(), count)));
        });
        verbs.add("HC,report[,FROM=time][,THRU=time][,ID=id]", "Print that sum", (command, response) -> {
            ReportOperands operands = ReportOperands.of(command, "FROM", "THRU", "ID");
            response.later(
                    history.print(review.optionsOf(operands.name()), chosen(operands)),
                    file -> response.wto(RCL0702.with("spool/" + file + " has it")));
        });
        verbs.add("PH,report,ID=id|FROM=time|THRU=time", "Purge occurrences", (command, response) -> {
            ReportOperands operands = ReportOperands.of(command, "FROM", "THRU", "ID");
            if (operands.keywords().values().stream()
                    .allMatch(value -> value.text().isBlank())) {
                throw new BadValueException("it needs ID=, FROM= or THRU=");
            }
            response.later(
                    history.purge(operands.name(), chosen(operands)),
                    count -> response.wto(RCL0702.with(count + " occurrence(s) of " + operands.name() + " purged")));
        });
        verbs.add(
                "RESET HISTORY FILE", "Delete what a compression that was cut short has left", (command, response) -> {
                    if (!command.rest().matches("HISTORY( +FILE)?")) {
                        throw new BadValueException("the form is RESET HISTORY FILE");
                    }
                    response.later(
                            history.tidy(), count -> response.wto(RCL0702.with(count + " history file(s) tidied")));
                });
    }

    private void expand(CommandText command, Response response) {
        String name = ReportOperands.of(command).name();
        ZoneId zone = review.history().zone();
        response.later(review.history().list(), all -> {
            Table table = new Table("ID", "START", "STOP", "RECS");
            all.stream()
                    .filter(occurrence -> occurrence.report().equals(name))
                    .forEach(occurrence -> table.add(
                            occurrence.key(),
                            occurrence.startText(zone),
                            Heading.stamp(occurrence.stop(), zone),
                            occurrence.records()));
            ReportVerbs.show(table.lines(), response);
        });
    }

    private Period periodOf(ReportOperands operands) {
        return Period.of(
                operands.value("FROM").map(Value::text).orElse(""),
                operands.value("THRU").map(Value::text).orElse(""),
                review.history().zone());
    }

    private Predicate<Occurrence> chosen(ReportOperands operands) {
        Period period = periodOf(operands);
        return occurrence -> Occurrence.in(period).test(occurrence)
                && operands.value("ID")
                        .map(id -> id.text().equals(occurrence.key()))
                        .orElse(true);
    }
}
