package rollcall.products.adareorg;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.LargeValues;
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

    /** A value as its record keeps it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Kept(FieldDefinition field, byte[] value, LargeValues large) {
        int length() {
            return field.has(FieldOption.LB) ? LargeValues.lengthOf(value) : value.length;
        }

        /** At most a segment's bytes. */
        byte[] from(int offset) {
            return field.has(FieldOption.LB)
                    ? large.read(value, offset, LargeValues.SEGMENT_BYTES)
                    : Arrays.copyOfRange(
                            value,
                            Math.min(offset, value.length),
                            Math.min(offset + LargeValues.SEGMENT_BYTES, value.length));
        }

        Kept as(FieldDefinition another) {
            byte[] recoded = TextValues.recoded(field, another, Conversion.whole(field, value, large));
            return new Kept(another, another.has(FieldOption.LB) ? large.keep(recoded) : recoded, large);
        }

        BigDecimal number() {
            return Conversion.numberOf(field, Conversion.whole(field, value, large));
        }
    }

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
                new Ordered<>(valuesOf(right), Selection::compare),
                NotEqual.SOME_VALUE_DIFFERS);
    }

    /** A field without values counts as one blank or zero. */
    private static Values<Joined, Kept> valuesOf(Operand operand) {
        return new Values.Many<>(records -> {
            List<byte[]> values =
                    operand.values(records).stream().flatMap(List::stream).toList();
            return (values.isEmpty() ? List.of(StoredValues.NULL) : values)
                    .stream()
                            .map(value -> new Kept(operand.field(), value, records.large()))
                            .toList();
        });
    }

    private static int compare(Kept one, Kept other) {
        if (!one.field().format().isText() || !other.field().format().isText()) {
            return one.number().compareTo(other.number());
        }
        if (!Objects.equals(one.field().codePage(), other.field().codePage())) {
            // The side that has a code page gives the order.
            return one.field().codePage() == null ? -compare(other, one) : compare(one, other.as(one.field()));
        }
        // Text compares as if padded with blanks, so the first pair of segments that differ decides.
        int order = 0;
        for (int at = 0; order == 0 && at < Math.max(one.length(), other.length()); at += LargeValues.SEGMENT_BYTES) {
            byte[] left = one.from(at);
            byte[] right = other.from(at);
            order = Arrays.equals(left, right)
                    ? 0
                    : Arrays.compareUnsigned(IndexKeys.of(one.field(), left), IndexKeys.of(one.field(), right));
        }
        return order;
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
