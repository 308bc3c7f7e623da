package rollcall.products.rule;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;

/** What a comparison holds the values of its field against. */
public sealed interface Operand<S, V> {
    /** Whether a value of the field relates in this way to some value of the operand. */
    boolean accepts(V value, Operator operator, S subject);

    boolean hasValues(S subject);

    /**
     * Constants, or the values of another field.
     *
     * @param order compares a value of the field, which comes first, with a value of the operand
     */
    record Ordered<S, V>(Values<S, V> values, ToIntBiFunction<V, V> order) implements Operand<S, V> {
        @Override
        public boolean accepts(V value, Operator operator, S subject) {
            List<? extends V> others = values.of(subject);
            for (int i = 0; i < others.size(); i++) {
                if (operator.accepts(order.applyAsInt(value, others.get(i)))) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public boolean hasValues(S subject) {
            return !values.of(subject).isEmpty();
        }
    }

    /**
     * A set, for EQ and NE only: a value is equal to it by being in it.
     *
     * @param members found by {@code equals}
     * @param patterns ranges and wildcards, each of which stands for all values that it matches
     */
    record OneOf<S, V>(Set<V> members, List<Predicate<V>> patterns) implements Operand<S, V> {
        @Override
        public boolean accepts(V value, Operator operator, S subject) {
            boolean found = members.contains(value);
            for (int i = 0; !found && i < patterns.size(); i++) {
                found = patterns.get(i).test(value);
            }
            return found == (operator == Operator.EQ);
        }

        @Override
        public boolean hasValues(S subject) {
            return !members.isEmpty() || !patterns.isEmpty();
        }
    }
}
