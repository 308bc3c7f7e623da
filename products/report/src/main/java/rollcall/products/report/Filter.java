package rollcall.products.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.products.rule.Rule;

/**
 * Which events a report takes: those that pass all rules of some INCLUDE, or any if there is none, and do not pass all rules of any
 * EXCLUDE.
 */
public final class Filter<E> implements Predicate<E> {
    private final List<List<CardRule<E>>> includes;
    private final List<List<CardRule<E>>> excludes;
    private final Rule<E> rule;

    public Filter(List<List<CardRule<E>>> includes, List<List<CardRule<E>>> excludes) {
        this.includes = List.copyOf(includes);
        this.excludes = List.copyOf(excludes);
        List<Rule<E>> parts = new ArrayList<>();
        if (!includes.isEmpty()) {
            parts.add(anyCard(includes));
        }
        if (!excludes.isEmpty()) {
            parts.add(new Rule.Not<>(anyCard(excludes)));
        }
        rule = Rule.allOf(parts);
    }

    private static <E> Rule<E> anyCard(List<List<CardRule<E>>> cards) {
        return Rule.anyOf(cards.stream()
                .map(card -> Rule.allOf(card.stream().map(CardRule::parsed).toList()))
                .toList());
    }

    public List<List<CardRule<E>>> includes() {
        return includes;
    }

    public List<List<CardRule<E>>> excludes() {
        return excludes;
    }

    @Override
    public boolean test(E event) {
        return rule.test(event);
    }

    /** The filter that takes each event which this one would take with some values in its buffers. */
    Filter<E> whateverTheValues() {
        List<List<CardRule<E>>> broader = includes.stream()
                .map(card -> card.stream()
                        .filter(each -> !each.field().readsValues())
                        .toList())
                .toList();
        return new Filter<>(
                broader.contains(List.of()) ? List.of() : broader,
                excludes.stream()
                        .filter(card ->
                                card.stream().noneMatch(each -> each.field().readsValues()))
                        .toList());
    }

    Stream<ReportField<E>> fields() {
        return Stream.concat(includes.stream(), excludes.stream())
                .flatMap(List::stream)
                .map(CardRule::field);
    }
}
