package rollcall.products.adareorg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.StoredValues;
import rollcall.products.rule.Comparison;
import rollcall.products.rule.NotEqual;
import rollcall.products.rule.Operand.Ordered;
import rollcall.products.rule.Operator;
import rollcall.products.rule.Rule;
import rollcall.products.rule.Values;

/** Collects the comparisons of the ACCEPT cards, or of the REJECT cards. They are joined by AND and OR, of which AND binds first. */
final class Selection {
    /** A regular expression for the operators of a card. */
    static final String OPERATORS = "EQ|NE|LT|LE|GT|GE|<>|!=|<=|>=|=|<|>";

    private final List<List<Rule<Joined>>> alternatives = new ArrayList<>();

    /** @param text matches {@link #OPERATORS}, in any case */
    static Operator operatorOf(String text) {
        return switch (text) {
            case "=" -> Operator.EQ;
            case "<>", "!=" -> Operator.NE;
            case "<" -> Operator.LT;
            case "<=" -> Operator.LE;
            case ">" -> Operator.GT;
            case ">=" -> Operator.GE;
            default -> Operator.valueOf(text.toUpperCase(Locale.ROOT));
        };
    }

    /** A comparison that holds if it does for any pair of values. Unless both sides are text, they are compared as numbers. */
    static Rule<Joined> comparison(Operand left, Operator operator, Operand right) {
        return new Comparison<>(
                valuesOf(left),
                operator,
                new Ordered<>(valuesOf(right), (one, other) -> compare(left.field(), one, right.field(), other)),
                NotEqual.SOME_VALUE_DIFFERS);
    }

    /** A field without values counts as one blank or zero. */
    private static Values<Joined, byte[]> valuesOf(Operand operand) {
        return new Values.Many<>(records -> {
            List<byte[]> values =
                    operand.values(records).stream().flatMap(List::stream).toList();
            return values.isEmpty() ? List.of(StoredValues.NULL) : values;
        });
    }

    private static int compare(FieldDefinition left, byte[] one, FieldDefinition right, byte[] other) {
        if (left.format().isText() && right.format().isText()) {
            return Arrays.compareUnsigned(IndexKeys.of(left, one), IndexKeys.of(left, other));
        }
        return Conversion.numberOf(left, one).compareTo(Conversion.numberOf(right, other));
    }

    void add(Rule<Joined> comparison, boolean or) {
        if (or || alternatives.isEmpty()) {
            alternatives.add(new ArrayList<>());
        }
        alternatives.get(alternatives.size() - 1).add(comparison);
    }

    /** Empty if there is no card. */
    Optional<Rule<Joined>> rule() {
        return alternatives.isEmpty()
                ? Optional.empty()
                : Optional.of(Rule.anyOf(alternatives.stream().map(Rule::allOf).toList()));
    }
}
