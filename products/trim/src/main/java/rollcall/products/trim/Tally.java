package rollcall.products.trim;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.products.calls.ValuesSeen;
import rollcall.products.report.Accumulation;
import rollcall.products.report.Definition;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.products.report.SummaryLines;
import rollcall.products.report.TextReport;

/** One display of the real-time monitor: a summary that is kept up to date. For the nucleus's task. */
final class Tally {
    private final Definition<LoggedCommand> definition;
    private final Accumulation<LoggedCommand> accumulation;
    private final ValuesSeen values;

    /**
     * @param rolling whether the oldest entry makes room; else what has no room is counted
     * @param cards divided by semicolons
     */
    Tally(FieldCatalog<LoggedCommand> fields, String title, boolean rolling, String cards, List<Card> rules) {
        ReportDeck<LoggedCommand> deck = new ReportDeck<>(
                fields, ReportOptions.of(ReportOption.RESTART.or("N")).with(ReportOption.TITLE, title), any -> {});
        deck.include(Deck.of(title, cards.replace(';', '\n')));
        if (!rules.isEmpty()) {
            deck.open().orElseThrow().select(true, rules);
        }
        Definition<LoggedCommand> read = deck.read(Deck.of(title, "")).get(0);
        definition = rolling ? read.with(ReportOption.WRAP, "Y") : read;
        accumulation = new Accumulation<>(definition, any -> {});
        values = new ValuesSeen(definition);
    }

    String parts() {
        return definition.parts();
    }

    /** The files of whose values it tells something. */
    Set<FileId> files() {
        return values.files();
    }

    void add(LoggedCommand command) {
        values.offer(command);
        if (definition.filter().test(command)) {
            accumulation.add(command);
        }
    }

    void clear() {
        accumulation.flush();
    }

    /** @param byFrequency whether the busiest come first, in a display whose entries are not in the order of time */
    List<String> lines(boolean byFrequency, int most) {
        ReportOptions options = definition.options().with(ReportOption.LIMIT, Integer.toString(most));
        boolean fixedOrder = options.isOn(ReportOption.WRAP) || options.isChanged(ReportOption.DISPLAYBY);
        List<String> lines = new ArrayList<>();
        SummaryLines.write(
                accumulation.current(),
                byFrequency && !fixedOrder ? options.with(ReportOption.DISPLAYBY, "USAGE") : options,
                definition.catalog().zone(),
                TextReport.forScreen(lines::add));
        if (accumulation.current().size() > most) {
            lines.add((accumulation.current().size() - most) + " more line(s) are left out; TRIM STATS prints all");
        }
        return lines;
    }
}
