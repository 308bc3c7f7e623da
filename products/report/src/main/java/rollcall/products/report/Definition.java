package rollcall.products.report;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.operator.cards.Location;

/**
 * One report, as its cards define it.
 *
 * @param where its first card
 * @param order the control breaks, outermost first, or the columns of a detail report
 * @param steps by field, what its values are raised to a multiple of
 */
public record Definition<E>(
        Location where,
        FieldCatalog<E> catalog,
        ReportOptions options,
        List<ReportField<E>> order,
        List<Figure<E>> figures,
        Map<String, Long> steps,
        Filter<E> filter) {

    /** The field that a wrapping report must begin with. */
    public static final String SEQUENCE = "SEQUENCE";

    private static final int CARD_COLUMNS = 71;

    /** An aggregate of a field. */
    public record Figure<E>(ReportField<E> field, Aggregate aggregate, BigDecimal factor) {
        @Override
        public String toString() {
            return field.name() + (aggregate == Aggregate.COST ? "*" + factor.toPlainString() : "");
        }
    }

    public String title() {
        return options.text(ReportOption.TITLE);
    }

    public Definition<E> with(ReportOption option, String value) {
        return new Definition<>(where, catalog, options.with(option, value), order, figures, steps, filter);
    }

    public boolean hasColumns() {
        return !order.isEmpty() || !figures.isEmpty();
    }

    /** Whether each entry is one event. */
    boolean isBySequence() {
        return !order.isEmpty() && order.get(0).name().equals(SEQUENCE);
    }

    public Stream<ReportField<E>> fields() {
        return Stream.of(order.stream(), figures.stream().map(Figure::field), filter.fields())
                .flatMap(fields -> fields);
    }

    /** The types of the buffers that its fields read. */
    public String parts() {
        return fields().map(ReportField::parts).distinct().collect(joining());
    }

    /** Whether a rule looks at values of a file, so that even a count tells of them. */
    public boolean selectsByValues() {
        return filter.fields().anyMatch(ReportField::readsValues);
    }

    /** The events of whose values the report tells something, be it only by leaving them out. */
    public Predicate<E> tellsOfValues() {
        return fields().anyMatch(ReportField::readsValues) ? filter.whateverTheValues() : any -> false;
    }

    private static Optional<Aggregate> edgeOf(ReportField<?> field) {
        return switch (field.use()) {
            case FIRST -> Optional.of(Aggregate.FIRST);
            case LAST -> Optional.of(Aggregate.LAST);
            default -> Optional.empty();
        };
    }

    private ReportField<E> rounded(ReportField<E> field) {
        Long step = steps.get(field.name());
        return step == null ? field : field.rounded(step);
    }

    /** What is read for the keys of a summary, or the columns of a detail report. */
    List<ReportField<E>> keys() {
        return order.stream()
                .filter(field -> !options.isSummary() || edgeOf(field).isEmpty())
                .map(field -> rounded(field).asShown())
                .toList();
    }

    /** In the order of their columns. */
    private List<Figure<E>> measured() {
        return Stream.concat(
                        order.stream()
                                .filter(any -> options.isSummary())
                                .flatMap(field ->
                                        edgeOf(field).stream().map(edge -> new Figure<>(field, edge, BigDecimal.ONE))),
                        figures.stream())
                .sorted(Comparator.comparing(Figure::aggregate))
                .toList();
    }

    /** What is read for each measure. */
    List<ReportField<E>> amounts() {
        return measured().stream().map(figure -> rounded(figure.field())).toList();
    }

    public Outline outline() {
        return new Outline(
                keys().stream().map(ReportField::column).toList(),
                measured().stream()
                        .map(figure -> new Measure(figure.field().column(), figure.aggregate(), figure.factor()))
                        .toList());
    }

    /** As a card has it; empty if the field is not rounded. */
    public String stepOf(String field) {
        Long step = steps.get(field);
        return step == null
                ? ""
                : BigDecimal.valueOf(
                                step, catalog.find(field).orElseThrow().column().scale())
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Cards that define it again. */
    public List<String> cards() {
        List<String> cards = new ArrayList<>(card("REPORT", options.operands()));
        cards.addAll(card("DISPLAY", order.stream().map(ReportField::name).toList()));
        for (Aggregate aggregate : Aggregate.values()) {
            cards.addAll(card(
                    aggregate.card,
                    figures.stream()
                            .filter(figure -> figure.aggregate() == aggregate)
                            .toList()));
        }
        cards.addAll(card(
                "ROUND",
                steps.keySet().stream()
                        .map(field -> field + "=" + stepOf(field))
                        .toList()));
        filter.includes().forEach(rules -> cards.addAll(card("INCLUDE", rules)));
        filter.excludes().forEach(rules -> cards.addAll(card("EXCLUDE", rules)));
        return cards;
    }

    /** The lines of one statement; none without operands. */
    public static List<String> card(String name, List<?> operands) {
        List<String> lines = new ArrayList<>();
        for (Object operand : operands) {
            int last = lines.size() - 1;
            if (last < 0) {
                lines.add("%-7s %s".formatted(name, operand));
            } else if (lines.get(last).length() + operand.toString().length() + 2 <= CARD_COLUMNS) {
                lines.set(last, lines.get(last) + "," + operand);
            } else {
                lines.set(last, lines.get(last) + ",");
                lines.add(" ".repeat(8) + operand);
            }
        }
        return lines;
    }
}
