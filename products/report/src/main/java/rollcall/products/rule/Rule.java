package rollcall.products.rule;

import java.util.List;
import java.util.function.Predicate;

/**
 * A condition on a subject, such as a record or a logged command. Parts are tested from the left, and only until the result is known.
 * A rule has no state, so any task may test it.
 */
public sealed interface Rule<S> extends Predicate<S> permits Comparison, Rule.AllOf, Rule.AnyOf, Rule.Not {
    /** AND. With no parts, every subject passes. */
    static <S> Rule<S> allOf(List<? extends Rule<S>> parts) {
        return parts.size() == 1 ? parts.get(0) : new AllOf<>(List.copyOf(parts));
    }

    /** OR. With no parts, no subject passes. */
    static <S> Rule<S> anyOf(List<? extends Rule<S>> parts) {
        return parts.size() == 1 ? parts.get(0) : new AnyOf<>(List.copyOf(parts));
    }

    /** Holds if each part does. */
    record AllOf<S>(List<Rule<S>> parts) implements Rule<S> {
        @Override
        public boolean test(S subject) {
            for (int i = 0; i < parts.size(); i++) {
                if (!parts.get(i).test(subject)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Holds if some part does. */
    record AnyOf<S>(List<Rule<S>> parts) implements Rule<S> {
        @Override
        public boolean test(S subject) {
            for (int i = 0; i < parts.size(); i++) {
                if (parts.get(i).test(subject)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Holds if its part does not. */
    record Not<S>(Rule<S> part) implements Rule<S> {
        @Override
        public boolean test(S subject) {
            return !part.test(subject);
        }
    }
}
