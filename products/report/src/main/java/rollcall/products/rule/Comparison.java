package rollcall.products.rule;

import java.util.List;

/**
 * Compares a field with an operand. With any operator but NE, one pair of values that fits is enough, so a side without values fails.
 *
 * @param notEqual what NE means in the dialect that the comparison comes from
 */
public record Comparison<S, V>(Values<S, V> field, Operator operator, Operand<S, V> operand, NotEqual notEqual)
        implements Rule<S> {
    public Comparison {
        if (operand instanceof Operand.OneOf && operator != Operator.EQ && operator != Operator.NE) {
            throw new IllegalArgumentException("a set has no order, so it cannot be compared with " + operator);
        }
    }

    @Override
    public boolean test(S subject) {
        if (operator != Operator.NE || notEqual == NotEqual.SOME_VALUE_DIFFERS) {
            return someValueIs(operator, subject);
        }
        return !someValueIs(Operator.EQ, subject)
                && (notEqual == NotEqual.NO_VALUE_EQUALS
                        || (!field.of(subject).isEmpty() && operand.hasValues(subject)));
    }

    private boolean someValueIs(Operator relation, S subject) {
        if (field instanceof Values.One<S, V> one) {
            return operand.accepts(one.reader().apply(subject), relation, subject);
        }
        List<? extends V> values = field.of(subject);
        for (int i = 0; i < values.size(); i++) {
            if (operand.accepts(values.get(i), relation, subject)) {
                return true;
            }
        }
        return false;
    }
}
