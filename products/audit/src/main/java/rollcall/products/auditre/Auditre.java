package rollcall.products.auditre;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.nucleus.log.LogRecord;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.products.calls.ChangeSource;
import rollcall.products.calls.ControlCards;
import rollcall.products.calls.LogPass;
import rollcall.products.calls.LoggedChange;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Definition;
import rollcall.products.report.Heading;
import rollcall.products.report.ReportField;
import rollcall.products.report.ReportOption;
import rollcall.svc.batch.BatchProgram;
import rollcall.svc.batch.Step;

/** AUDITRE: many reports in one pass over protection logs. */
public final class Auditre implements BatchProgram {
    private static final LogPass.DdNames NAMES = new LogPass.DdNames("AUDPLOG", "AUDPRT", "AUDOUT");
    private static final ReportOption BACKEDOUT = ReportOption.choice("BACKEDOUT", "OMIT", "MARK");
    private static final List<String> HEADING = List.of("DATE", "TIME", "FNR", "ISN", "TYPE", "UID", "JOBNAME");

    /** By the index of their report. */
    private final Map<Integer, List<FieldCard>> fieldCards = new HashMap<>();

    @Override
    public String name() {
        return "AUDITRE";
    }

    @Override
    public boolean makesReports() {
        return true;
    }

    @Override
    public Usage usage() {
        return new Usage(
                "Report who has changed which fields, from the protection log.",
                "- --format csv <<< $'REPORT\\nAUDIT AA*,AS,FNR=11'",
                NAMES.input(),
                BatchPass.OUTPUT,
                false);
    }

    @Override
    public int run(Step step) throws IOException {
        step.failWith(LogPass.ERROR);
        Deck deck = LogPass.cardsOf(step, "AUDPARM");
        ControlCards.Input input = ControlCards.inputOf(deck, ControlCards.LogType.PROTECTION);
        if (input.type() != ControlCards.LogType.PROTECTION) {
            throw new InputException(input.where(), "AUDITRE reads protection logs only");
        }
        ControlCards<LoggedChange> cards =
                new ControlCards<>(LoggedChange.fields(ZoneId.systemDefault()), step::warn, BACKEDOUT);
        Stream.of("AUDIT", "SHOW")
                .forEach(name -> cards.deck.on(name, statement -> {
                    cards.deck.current(statement).displayOtherwise(HEADING);
                    fieldCards
                            .computeIfAbsent(cards.deck.index(), any -> new ArrayList<>())
                            .add(FieldCard.of(statement));
                }));
        List<Definition<LoggedChange>> reports =
                cards.read(deck).stream().map(Auditre::marked).toList();
        Map<Integer, Function<BatchPass.Output<LoggedChange>, BatchPass.Layout<LoggedChange>>> layouts =
                new HashMap<>();
        fieldCards.forEach((report, named) -> {
            if (reports.get(report).options().isSummary()) {
                throw new InputException(named.get(0).where(), "AUDIT and SHOW need a detail report");
            }
            layouts.put(report, output -> new AuditReport(named, step::warn, output));
        });
        ChangeSource source = new ChangeSource((report, change) ->
                (change.status() != LoggedChange.Status.BACKEDOUT || marks(reports.get(report)))
                        && (!fieldCards.containsKey(report)
                                || fieldCards.get(report).stream().anyMatch(card -> card.isFor(change.file()))));
        int code = new LogPass<>(step, NAMES, source, reports)
                .laidOutBy(layouts)
                .run("AUD", input.limit(), ControlCards.tooWide(step));
        warnOfOmissions(source, reports.size(), step);
        return code;
    }

    private void warnOfOmissions(ChangeSource source, int reports, Step step) {
        List<FieldCard> all = fieldCards.values().stream().flatMap(List::stream).toList();
        all.stream()
                .filter(card -> card.file() != 0 && !source.hasLayoutOf(card.file()))
                .forEach(card -> step.warn(card.where() + ": the logs have no file " + card.file()));
        source.unlogged().stream()
                .filter(utility ->
                        fieldCards.size() < reports || all.stream().anyMatch(card -> card.isFor(utility.file())))
                .forEach(utility -> step.warn("file " + utility.file() + " was "
                        + (utility.action() == LogRecord.Action.DEFINED
                                ? "emptied"
                                : utility.action().name().toLowerCase(Locale.ROOT))
                        + " as a whole at " + Heading.stamp(utility.time(), ZoneId.systemDefault())
                        + ", which no report shows"));
    }

    private static boolean marks(Definition<LoggedChange> report) {
        return report.options().text(BACKEDOUT).equals("MARK");
    }

    /** A report that has the backed-out changes too shows which they are. */
    private static Definition<LoggedChange> marked(Definition<LoggedChange> report) {
        ReportField<LoggedChange> status = report.catalog().find("STATUS").orElseThrow();
        return !marks(report) || !report.hasColumns() || report.order().contains(status)
                ? report
                : new Definition<>(
                        report.where(),
                        report.catalog(),
                        report.options(),
                        Stream.concat(report.order().stream(), Stream.of(status))
                                .toList(),
                        report.figures(),
                        report.steps(),
                        report.filter());
    }
}
