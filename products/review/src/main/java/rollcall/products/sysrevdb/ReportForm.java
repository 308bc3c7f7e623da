package rollcall.products.sysrevdb;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.products.report.Aggregate;
import rollcall.products.report.CardRule;
import rollcall.products.report.Definition;
import rollcall.products.report.Draft;
import rollcall.products.report.ReportField;
import rollcall.products.rule.Operator;

/** A definition as the fields of the editor's screens hold it, by their names. */
final class ReportForm {
    static final String NAME = "name";
    static final List<Aggregate> MARKS = List.of(
            Aggregate.SUM,
            Aggregate.MIN,
            Aggregate.MAX,
            Aggregate.AVG,
            Aggregate.PCT,
            Aggregate.RATE,
            Aggregate.P50,
            Aggregate.P99);
    static final int VALUE_LENGTH = 50;

    private final Map<String, String> values = new HashMap<>();
    /** Cards that no screen has room for. They are saved as they came. */
    private final List<String> kept = new ArrayList<>();

    private final Set<String> optionKeywords = new LinkedHashSet<>();
    private int rules;

    ReportForm(String name) {
        put(NAME, name);
    }

    static ReportForm of(Definition<LoggedCommand> report) {
        ReportForm form = new ReportForm(report.title());
        report.options().operands().stream()
                .filter(operand -> !operand.startsWith("TITLE="))
                .map(operand -> operand.split("=", 2))
                .forEach(option -> form.option(option[0], option[1]));
        List<String> fields = Stream.concat(
                        report.order().stream(),
                        report.figures().stream()
                                .filter(figure -> MARKS.contains(figure.aggregate()))
                                .map(Definition.Figure::field))
                .map(ReportField::name)
                .distinct()
                .toList();
        for (int row = 0; row < fields.size(); row++) {
            form.put("field" + row, fields.get(row));
            form.put("order" + row, row < report.order().size() ? Integer.toString(10 * (row + 1)) : "");
            form.put("round" + row, report.stepOf(fields.get(row)));
        }
        report.figures().stream()
                .filter(figure -> MARKS.contains(figure.aggregate()))
                .forEach(figure -> form.put(
                        figure.aggregate().name() + "."
                                + fields.indexOf(figure.field().name()),
                        "X"));
        form.kept.addAll(Definition.card(
                "COST",
                report.figures().stream()
                        .filter(figure -> figure.aggregate() == Aggregate.COST)
                        .toList()));
        form.kept.addAll(Definition.card(
                "ROUND",
                report.steps().keySet().stream()
                        .filter(field -> !fields.contains(field))
                        .map(field -> field + "=" + report.stepOf(field))
                        .toList()));
        report.filter().includes().forEach(form::addRules);
        report.filter().excludes().forEach(card -> form.kept.addAll(Definition.card("EXCLUDE", card)));
        return form;
    }

    private void addRules(List<CardRule<LoggedCommand>> card) {
        if (card.stream().anyMatch(rule -> rule.operand().length() > VALUE_LENGTH)) {
            kept.addAll(Definition.card("INCLUDE", card));
            return;
        }
        for (int i = 0; i < card.size(); i++) {
            if (rules > 0) {
                put("join" + (rules - 1), i == 0 ? "OR" : "AND");
            }
            put("rule" + rules, card.get(i).field().name());
            put("op" + rules, card.get(i).operator().name());
            put("value" + rules++, card.get(i).operand());
        }
    }

    String get(String field) {
        return values.getOrDefault(field, "");
    }

    void put(String field, String typed) {
        values.put(field, CommandText.upperCased(typed.strip()));
    }

    /** An empty value stands for the default. */
    void option(String keyword, String typed) {
        optionKeywords.add(keyword);
        put(keyword, typed);
    }

    /** The names of the cards that the screens do not show. */
    List<String> keptCards() {
        return kept.stream()
                .filter(line -> !line.startsWith(" "))
                .map(line -> line.split(" ", 2)[0])
                .distinct()
                .toList();
    }

    /** @throws BadValueException for what cannot be put on a card */
    List<String> cards() {
        List<String> cards = new ArrayList<>(List.of("REPORT"));
        optionKeywords.stream()
                .filter(keyword -> !get(keyword).isEmpty())
                .forEach(keyword -> cards.add("OPTIONS " + keyword + "=" + new Value.Quoted(get(keyword))));
        List<Integer> rows = IntStream.range(0, Draft.MAX_FIELDS)
                .filter(row -> !get("field" + row).isEmpty())
                .boxed()
                .toList();
        for (int row : rows) {
            if (get("order" + row).isEmpty()
                    && MARKS.stream().allMatch(mark -> get(mark + "." + row).isEmpty())) {
                throw new BadValueException(get("field" + row) + " needs an order, or a mark in another column");
            }
        }
        cards.addAll(Definition.card(
                "DISPLAY",
                rows.stream()
                        .filter(row -> !get("order" + row).isEmpty())
                        .sorted(Comparator.comparingInt(
                                row -> new Value.Word(get("order" + row)).number(0, 999, "an order")))
                        .map(row -> word("field" + row))
                        .toList()));
        rows.forEach(row -> new Value.Word("0" + get("order" + row)).number(0, 999, "an order"));
        MARKS.forEach(mark -> cards.addAll(Definition.card(
                mark.card,
                rows.stream()
                        .filter(row -> !get(mark + "." + row).isEmpty())
                        .map(row -> word("field" + row))
                        .toList())));
        cards.addAll(Definition.card(
                "ROUND",
                rows.stream()
                        .filter(row -> !get("round" + row).isEmpty())
                        .map(row -> word("field" + row) + "=" + word("round" + row))
                        .toList()));
        addRuleCards(cards);
        cards.addAll(kept);
        return cards;
    }

    /** A blank would end the card. */
    private String word(String field) {
        if (!get(field).matches("[^ ,']*")) {
            throw new BadValueException(get(field) + " must be one word");
        }
        return get(field);
    }

    /** AND binds more tightly than OR. */
    private void addRuleCards(List<String> cards) {
        List<Integer> rows = IntStream.range(0, Draft.MAX_RULES)
                .filter(row -> Stream.of("rule", "op", "value")
                        .anyMatch(part -> !get(part + row).isEmpty()))
                .boxed()
                .toList();
        List<String> card = new ArrayList<>();
        for (int row : rows) {
            boolean last = row == rows.get(rows.size() - 1);
            if (!last && !get("join" + row).matches("AND|OR")) {
                throw new BadValueException("the rule for " + get("rule" + row) + " needs AND or OR behind it");
            }
            String value =
                    NamedStatement.split(get("value" + row), ' ').stream().collect(joining());
            if (NamedStatement.split(get("value" + row).replaceAll(" *([,()-]) *", "$1"), ' ')
                            .size()
                    > 1) {
                throw new BadValueException("put a value with blanks in apostrophes: " + get("value" + row));
            }
            card.add(word("rule" + row)
                    + CardRule.signOf(new Value.Word(get("op" + row)).choice(Operator.class, "Op"))
                    + (NamedStatement.split(value, ',').size() > 1 ? "(" + value + ")" : value));
            if (last || get("join" + row).equals("OR")) {
                cards.addAll(Definition.card("INCLUDE", card));
                card.clear();
            }
        }
    }
}
