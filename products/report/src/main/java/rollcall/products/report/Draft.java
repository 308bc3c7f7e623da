package rollcall.products.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Location;

/** A report whose cards are being read. Each method takes one operand, and may throw a {@link DefinitionException}. */
public final class Draft<E> {
    public static final int MAX_FIELDS = 20;
    public static final int MAX_RULES = 500;

    private final Location where;
    private final FieldCatalog<E> catalog;
    private final Consumer<String> warnings;
    private final List<ReportField<E>> order = new ArrayList<>();
    private final List<Definition.Figure<E>> figures = new ArrayList<>();
    private final Map<String, Long> steps = new LinkedHashMap<>();
    private final List<List<CardRule<E>>> includes = new ArrayList<>();
    private final List<List<CardRule<E>>> excludes = new ArrayList<>();

    /** Where each field is first named for a column. */
    private final Map<String, Location> places = new HashMap<>();

    private ReportOptions options;
    private List<String> otherwise = List.of();
    private int rules;
    private boolean hasOtherOutput;

    Draft(Location where, FieldCatalog<E> catalog, ReportOptions options, Consumer<String> warnings) {
        this.where = where;
        this.catalog = catalog;
        this.options = options;
        this.warnings = warnings;
    }

    public ReportOptions options() {
        return options;
    }

    public void options(ReportOptions changed) {
        options = changed;
    }

    /** Says that it copies or logs what it selects, and so needs no columns. */
    public void writesRecords() {
        hasOtherOutput = true;
    }

    public boolean hasColumns() {
        return !places.isEmpty();
    }

    /** Empty, with a warning, for a field that only the original has. */
    private Optional<ReportField<E>> column(String typed, Location place, DefinitionException.Fault fault) {
        String name = typed.toUpperCase(Locale.ROOT);
        Optional<String> absent = catalog.whyAbsent(name);
        if (absent.isPresent()) {
            warnings.accept(place + ": " + name + " is left out: " + absent.get());
            return Optional.empty();
        }
        ReportField<E> field =
                catalog.find(name).orElseThrow(() -> new DefinitionException(fault, place, catalog.unknown(name)));
        places.putIfAbsent(field.name(), place);
        if (places.size() > MAX_FIELDS) {
            throw new DefinitionException(
                    DefinitionException.Fault.TOO_LONG, place, "a report may have at most " + MAX_FIELDS + " fields");
        }
        return Optional.of(field);
    }

    public void display(Card operand) {
        column(operand.text(), operand.where(), DefinitionException.Fault.FIELD)
                .filter(field -> !order.contains(field))
                .ifPresent(order::add);
    }

    /** The fields to show if no card names any. */
    public void displayOtherwise(List<String> names) {
        otherwise = names;
    }

    public void measure(Aggregate aggregate, Card operand) {
        String[] parts = operand.text().split("\\*", 2);
        boolean priced = aggregate == Aggregate.COST;
        if (priced && (parts.length < 2 || !parts[1].matches("[0-9]{1,9}|[0-9]{0,9}\\.[0-9]{1,9}"))) {
            throw new DefinitionException(
                    DefinitionException.Fault.VALUE, operand.where(), "a cost is a field and a factor, as in IOS*0.05");
        }
        column(priced ? parts[0] : operand.text(), operand.where(), DefinitionException.Fault.SUMMARY_FIELD)
                .ifPresent(field -> {
                    if (field.use() != ReportField.Use.AMOUNT) {
                        throw new DefinitionException(
                                DefinitionException.Fault.SUMMARY_FIELD,
                                operand.where(),
                                field.name() + " is no amount, so it has no " + aggregate.card);
                    }
                    figures.removeIf(known -> known.field().equals(field) && known.aggregate() == aggregate);
                    figures.add(new Definition.Figure<>(
                            field, aggregate, priced ? new BigDecimal(parts[1]) : BigDecimal.ONE));
                });
    }

    void round(Card operand) {
        String[] parts = operand.text().split("[=*]", 2);
        column(parts[0], operand.where(), DefinitionException.Fault.FIELD).ifPresent(field -> {
            if (parts.length < 2
                    || field.column().type() != Column.Type.NUMBER
                    || (Long) field.column().parse(parts[1]) <= 0) {
                throw new DefinitionException(
                        DefinitionException.Fault.VALUE,
                        operand.where(),
                        "ROUND takes a numeric field and a step above 0, as in IOS=10");
            }
            steps.put(field.name(), (Long) field.column().parse(parts[1]));
        });
    }

    /** Takes all operands of one card. */
    public void select(boolean include, List<Card> operands) {
        rules += operands.size();
        if (rules > MAX_RULES) {
            throw new DefinitionException(
                    DefinitionException.Fault.TOO_LONG,
                    operands.get(0).where(),
                    "a report may have at most " + MAX_RULES + " rules");
        }
        (include ? includes : excludes)
                .add(operands.stream().map(operand -> rule(catalog, operand)).toList());
    }

    /** @throws DefinitionException if it is none */
    public static <E> CardRule<E> rule(FieldCatalog<E> catalog, Card operand) {
        try {
            return CardRule.parse(
                    operand.text(),
                    name -> catalog.find(name)
                            .orElseThrow(() -> new DefinitionException(
                                    DefinitionException.Fault.FIELD,
                                    operand.where(),
                                    catalog.whyAbsent(name)
                                            .map(reason -> name + " cannot select anything: " + reason)
                                            .orElseGet(() -> catalog.unknown(name)))));
        } catch (BadValueException e) {
            throw new DefinitionException(DefinitionException.Fault.VALUE, operand.where(), e.reason());
        }
    }

    Definition<E> finish() {
        if (places.isEmpty()) {
            otherwise.forEach(name -> display(new Card(where, name)));
        }
        if (places.isEmpty() && hasOtherOutput) {
            options = options.with(ReportOption.PRINT, "N");
        }
        Definition<E> definition = new Definition<>(
                where,
                catalog,
                options,
                List.copyOf(order),
                List.copyOf(figures),
                steps,
                new Filter<>(includes, excludes));
        for (ReportField<E> field : order) {
            if (field.use() == (options.isSummary() ? ReportField.Use.DETAIL : ReportField.Use.MANY)) {
                throw refusal(
                        DefinitionException.Fault.FIELD,
                        field.name(),
                        " is for " + (options.isSummary() ? "detail" : "summary") + " reports only");
            }
        }
        if (!options.isSummary() && !figures.isEmpty()) {
            throw refusal(
                    DefinitionException.Fault.SUMMARY_FIELD,
                    figures.get(0).field().name(),
                    " is summed in a detail report; give TYPE=SUMMARY");
        }
        for (String name : steps.keySet()) {
            if (Stream.concat(order.stream(), figures.stream().map(Definition.Figure::field))
                    .noneMatch(field -> field.name().equals(name))) {
                throw refusal(DefinitionException.Fault.FIELD, name, " is rounded, but not shown");
            }
        }
        if (!definition.hasColumns() && options.isOn(ReportOption.PRINT)) {
            throw new DefinitionException(DefinitionException.Fault.NO_FIELDS, where, "the report shows no field");
        }
        if (options.isSummary() && options.isOn(ReportOption.WRAP) && !definition.isBySequence()) {
            throw new DefinitionException(
                    DefinitionException.Fault.WRAPPING, where, "WRAP=Y needs SEQUENCE as the first field");
        }
        ReportOption.OF_SUMMARIES.stream()
                .filter(option -> !options.isSummary() && options.isChanged(option))
                .forEach(option ->
                        warnings.accept(where + ": " + option.keyword() + " has no effect on a detail report"));
        if (options.isSummary() && options.isChanged(ReportOption.INTERVAL) && !options.isOn(ReportOption.RESTART)) {
            warnings.accept(where + ": INTERVAL has no effect with RESTART=N");
        }
        return definition;
    }

    private DefinitionException refusal(DefinitionException.Fault fault, String field, String reason) {
        return new DefinitionException(fault, places.getOrDefault(field, where), field + reason);
    }
}
