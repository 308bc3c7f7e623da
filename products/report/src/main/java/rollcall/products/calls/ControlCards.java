package rollcall.products.calls;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.NamedStatement;
import rollcall.products.report.Aggregate;
import rollcall.products.report.Definition;
import rollcall.products.report.DefinitionException;
import rollcall.products.report.Draft;
import rollcall.products.report.FieldCatalog;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.svc.batch.Step;

/** The dialect that TRIM and AUDITRE share: detail reports unless said otherwise, CONTROL, and INCLUDE with OUTPUT. One instance reads one deck. */
public final class ControlCards<E> {
    /** The field that CONTROL sums. */
    public static final String COUNT = "COUNT";

    /** What the INPUT card says. */
    public record Input(Location where, LogType type, long limit) {}

    /** The values of LOGTYPE. */
    public enum LogType {
        COMMAND,
        PROTECTION,
        /** The records of totals in a command log. */
        PRESUM
    }

    public final ReportDeck<E> deck;

    private int outputs;

    public ControlCards(FieldCatalog<E> fields, Consumer<String> warnings, ReportOption... own) {
        deck = new ReportDeck<>(
                        fields,
                        ReportOptions.of(own).knowing(List.of(LogPass.COPY, ReportOption.TYPE.or("DETAIL"))),
                        warnings)
                .ignoring("the log has each record with its layout", "MPCO", "MPCS");
        deck.on("INPUT", statement -> {})
                .on("CONTROL", this::control)
                .on("OUTPUT", this::output)
                .before("INCLUDE", this::beginSelection)
                .before("EXCLUDE", this::beginSelection);
    }

    /** Reads the INPUT card. It decides which fields the other cards have, so it is read first. */
    public static Input inputOf(Deck cards, LogType standard) {
        Input[] input = {new Input(Location.of(cards.source()), standard, Long.MAX_VALUE)};
        try {
            CardReader.named(cards, any -> {}).stream()
                    .filter(statement -> statement.name().equals("INPUT"))
                    .forEach(statement -> ReportDeck.parameters(
                            statement,
                            parameter -> input[0] = switch (parameter.keyword()) {
                                case "LOGTYPE" ->
                                    new Input(
                                            parameter.where(),
                                            parameter.value().choice(LogType.class, "LOGTYPE"),
                                            input[0].limit());
                                case "LIMIT" ->
                                    new Input(
                                            input[0].where(),
                                            input[0].type(),
                                            parameter.value().number(1, Integer.MAX_VALUE, "LIMIT"));
                                default -> throw new BadValueException("INPUT takes LOGTYPE= and LIMIT=");
                            }));
        } catch (DefinitionException e) {
            throw e.asInputException();
        }
        return input[0];
    }

    private void beginSelection(NamedStatement statement) {
        if (deck.open().isEmpty()) {
            deck.begin(statement.where());
        }
    }

    /** The field that is named last is the outer break. */
    private void control(NamedStatement statement) {
        Draft<E> report = deck.current(statement);
        List<Card> fields = new ArrayList<>(ReportDeck.operandsOf(statement));
        Collections.reverse(fields);
        fields.forEach(report::display);
        Stream.of(Aggregate.SUM, Aggregate.PCT)
                .forEach(aggregate -> report.measure(aggregate, new Card(statement.where(), COUNT)));
        ReportOptions options = report.options().with(ReportOption.TYPE, "SUMMARY");
        report.options(options.isChanged(ReportOption.BREAK) ? options : options.with(ReportOption.BREAK, "ALL"));
    }

    /** Reads an OUTPUT card. The card ends its report, so that the next INCLUDE begins another. */
    private void output(NamedStatement statement) {
        ReportDeck.parameters(statement, parameter -> {
            if (!parameter.keyword().equals("CRUNCH")) {
                throw new BadValueException("OUTPUT takes no operand " + parameter.keyword());
            }
            deck.warn(parameter.where(), "CRUNCH has no effect");
        });
        LogPass.copyCard(deck, statement, ++outputs);
        deck.end();
    }

    /** @throws InputException for the first card that is wrong */
    public List<Definition<E>> read(Deck cards) {
        try {
            List<Definition<E>> reports = deck.read(cards);
            if (reports.isEmpty()) {
                throw new InputException(Location.of(cards.source()), "it has no REPORT or OUTPUT card");
            }
            return reports;
        } catch (DefinitionException e) {
            throw e.asInputException();
        }
    }

    /** What tells of a text report that is cut. */
    public static <E> ObjIntConsumer<Definition<E>> tooWide(Step step) {
        return (report, width) ->
                step.warn(report.where() + ": the lines need " + width + " columns, and are cut; raise LINESIZE");
    }
}
