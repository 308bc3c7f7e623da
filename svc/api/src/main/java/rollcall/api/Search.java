package rollcall.api;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;

/** A search criterion, made from a {@link Field.Single} and combined in any way. Immutable. */
public final class Search {
    private record Expression(String text, List<byte[]> values) {}

    /** A search buffer has no brackets but three ranks, so: all (Y) of any (R) of all (D) of these expressions. */
    private final List<List<List<Expression>>> clauses;

    private Search(List<List<List<Expression>>> clauses) {
        this.clauses = clauses;
    }

    static Search of(String text, byte[]... values) {
        return new Search(List.of(List.of(List.of(new Expression(text, List.of(values))))));
    }

    public Search and(Search other) {
        if (isPlain() && other.isPlain()) {
            return new Search(List.of(
                    List.of(joined(clauses.get(0).get(0), other.clauses.get(0).get(0)))));
        }
        return new Search(joined(clauses, other.clauses));
    }

    public Search or(Search other) {
        return new Search(clauses.stream()
                .flatMap(mine -> other.clauses.stream().map(theirs -> joined(mine, theirs)))
                .toList());
    }

    private boolean isPlain() {
        return clauses.size() == 1 && clauses.get(0).size() == 1;
    }

    private static <E> List<E> joined(List<E> first, List<E> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    AdabasBuffer searchBuffer() {
        return AdabasBuffer.search(toString());
    }

    AdabasBuffer valueBuffer() {
        ByteArrayOutputStream values = new ByteArrayOutputStream();
        clauses.stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .forEach(expression -> expression.values().forEach(values::writeBytes));
        return AdabasBuffer.value(values.toByteArray());
    }

    /** The search buffer. */
    @Override
    public String toString() {
        return clauses.stream()
                .map(any -> any.stream()
                        .map(all -> all.stream().map(Expression::text).collect(joining(",D,")))
                        .collect(joining(",R,")))
                .collect(joining(",Y,", "", "."));
    }
}
