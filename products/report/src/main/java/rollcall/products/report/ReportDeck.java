package rollcall.products.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Statement;

/** Reads the cards that define reports. It knows those that all products share, and a product adds its own. One instance reads one deck. */
public final class ReportDeck<E> {
    public static final int MAX_REPORTS = 999;

    private final Consumer<String> warnings;
    private final ReportOptions defaults;
    private final Map<String, Consumer<NamedStatement>> cards = new LinkedHashMap<>();
    private final Map<String, String> optionAliases =
            new HashMap<>(Map.of("HEADING", "TITLE", "WRAPPING", "WRAP", "MAXK", "MAXSTORE"));
    private final Map<String, String> idleOptions = new HashMap<>();
    private final List<Definition<E>> definitions = new ArrayList<>();
    private FieldCatalog<E> catalog;
    private @Nullable Draft<E> draft;

    public ReportDeck(FieldCatalog<E> catalog, ReportOptions defaults, Consumer<String> warnings) {
        this.catalog = catalog;
        this.defaults = defaults;
        this.warnings = warnings;
        on("REPORT", statement -> {
            begin(statement.where());
            options(statement);
        });
        on("OPTIONS", this::options);
        onEach("DISPLAY", Draft::display);
        onEach("ROUND", Draft::round);
        for (Aggregate aggregate : Aggregate.values()) {
            for (String name :
                    aggregate.card.isEmpty() ? List.<String>of() : List.of(aggregate.card, aggregate.name())) {
                onEach(name, (report, operand) -> report.measure(aggregate, operand));
            }
        }
        on("INCLUDE", statement -> current(statement).select(true, operandsOf(statement)));
        on("EXCLUDE", statement -> current(statement).select(false, operandsOf(statement)));
    }

    /** Adds a card, or gives one another meaning. Its action may throw a {@link BadValueException}. */
    public ReportDeck<E> on(String name, Consumer<NamedStatement> action) {
        cards.put(name, action);
        return this;
    }

    /** Has something done before a card is carried out. */
    public ReportDeck<E> before(String name, Consumer<NamedStatement> action) {
        return on(name, action.andThen(requireNonNull(cards.get(name))));
    }

    private void onEach(String name, BiConsumer<Draft<E>, Card> action) {
        on(
                name,
                statement -> operandsOf(statement)
                        .forEach(operand -> at(operand.where(), () -> action.accept(current(statement), operand))));
    }

    /** Operands of REPORT that are taken with a warning. */
    public ReportDeck<E> ignoring(String reason, String... keywords) {
        Stream.of(keywords).forEach(keyword -> idleOptions.put(keyword, reason));
        return this;
    }

    /** For the reports that begin from here on. */
    public void fields(FieldCatalog<E> changed) {
        catalog = changed;
    }

    public void warn(Location where, String warning) {
        warnings.accept(where + ": " + warning);
    }

    /** Ends the report that is open, and opens the next. */
    public Draft<E> begin(Location where) {
        end();
        if (definitions.size() == MAX_REPORTS) {
            throw new DefinitionException(
                    DefinitionException.Fault.TOO_LONG, where, "a deck may have at most " + MAX_REPORTS + " reports");
        }
        draft = new Draft<>(where, catalog, defaults, warnings);
        return draft;
    }

    public void end() {
        if (draft != null) {
            definitions.add(draft.finish());
        }
        draft = null;
    }

    /** The index of the report that is open, from 0. */
    public int index() {
        return definitions.size();
    }

    public Optional<Draft<E>> open() {
        return Optional.ofNullable(draft);
    }

    /** The report that a card belongs to. */
    public Draft<E> current(NamedStatement statement) {
        return open().orElseThrow(
                        () -> new BadValueException(statement.name() + " needs a REPORT card in front of it"));
    }

    public static List<Card> operandsOf(NamedStatement statement) {
        if (statement.operands().isEmpty()) {
            throw new BadValueException(statement.name() + " needs operands");
        }
        return statement.operands();
    }

    /** Hands over each {@code KEYWORD=value} of a statement. A {@link BadValueException} gets that operand's line. */
    public static void parameters(NamedStatement statement, Consumer<Parameter> action) {
        statement
                .operands()
                .forEach(operand -> at(
                        operand.where(),
                        () -> new Statement(operand.where(), operand.text())
                                .parameters()
                                .forEach(action)));
    }

    private void options(NamedStatement statement) {
        Draft<E> report = current(statement);
        parameters(statement, parameter -> {
            String idle = idleOptions.get(parameter.keyword());
            if (idle != null) {
                warn(parameter.where(), parameter.keyword() + " has no effect: " + idle);
            } else {
                report.options(report.options()
                        .with(optionAliases.getOrDefault(parameter.keyword(), parameter.keyword()), parameter.value()));
            }
        });
    }

    private static void at(Location where, Runnable action) {
        try {
            action.run();
        } catch (BadValueException e) {
            throw new DefinitionException(DefinitionException.Fault.OTHER, where, e.reason());
        }
    }

    /** Carries out cards, and leaves their last report open. */
    public void include(Deck deck) {
        for (NamedStatement statement : CardReader.named(deck, warnings)) {
            at(
                    statement.where(),
                    () -> Optional.ofNullable(cards.get(statement.name()))
                            .orElseThrow(() -> new BadValueException("there is no card " + statement.name()
                                    + "; the nearest is " + Abbreviations.nearest(statement.name(), cards.keySet())
                                    + ", and an asterisk begins a comment"))
                            .accept(statement));
        }
    }

    /** @throws DefinitionException or {@link InputException} for the first card that is wrong */
    public List<Definition<E>> read(Deck deck) {
        include(deck);
        end();
        return List.copyOf(definitions);
    }
}
