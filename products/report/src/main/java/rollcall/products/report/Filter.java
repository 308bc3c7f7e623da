package rollcall.products.report;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which events a report takes: those that pass all rules of some INCLUDE, or any if there is none, and do not pass all rules of any
 * EXCLUDE.
 */
public record Filter<E>(List<List<Comparison<E>>> includes, List<List<Comparison<E>>> excludes)
        implements Predicate<E> {
    @Override
    public boolean test(E event) {
        return (includes.isEmpty() || passesAny(includes, event)) && !passesAny(excludes, event);
    }

    private boolean passesAny(List<List<Comparison<E>>> cards, E event) {
        for (List<Comparison<E>> rules : cards) {
            int passed = 0;
            while (passed < rules.size() && rules.get(passed).test(event)) {
                passed++;
            }
            if (passed == rules.size()) {
                return true;
            }
        }
        return false;
    }

    Stream<ReportField<E>> fields() {
        return Stream.concat(includes.stream(), excludes.stream())
                .flatMap(List::stream)
                .map(Comparison::field);
    }
}
