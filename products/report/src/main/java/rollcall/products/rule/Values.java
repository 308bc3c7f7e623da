package rollcall.products.rule;

import java.util.List;
import java.util.function.Function;

/** Where a comparison gets the values of one side. */
public sealed interface Values<S, V> {
    List<? extends V> of(S subject);

    /** A field that always has exactly one value, and so is tested without a list. */
    record One<S, V>(Function<S, V> reader) implements Values<S, V> {
        @Override
        public List<V> of(S subject) {
            return List.of(reader.apply(subject));
        }
    }

    /** A field with any number of values, or none. */
    record Many<S, V>(Function<S, List<? extends V>> reader) implements Values<S, V> {
        @Override
        public List<? extends V> of(S subject) {
            return reader.apply(subject);
        }
    }

    /** Values that do not depend on the subject. */
    record Constants<S, V>(List<V> values) implements Values<S, V> {
        @Override
        public List<V> of(S subject) {
            return values;
        }
    }
}
