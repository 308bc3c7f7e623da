package rollcall.products.adareorg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.StoredValues;

/** Comparisons that are joined by AND and OR, of which AND binds first. */
final class Selection {
    /** It holds if it does for any of the values. A field that has none counts as blank or zero. */
    record Comparison(Operand left, String operator, Operand right) {
        static final String OPERATORS = "EQ|NE|LT|LE|GT|GE|<>|!=|<=|>=|=|<|>";

        boolean holds(Joined records) {
            return valuesOf(left, records).stream()
                    .anyMatch(one -> valuesOf(right, records).stream().anyMatch(other -> holds(compare(one, other))));
        }

        private static List<byte[]> valuesOf(Operand operand, Joined records) {
            List<byte[]> values =
                    operand.values(records).stream().flatMap(List::stream).toList();
            return values.isEmpty() ? List.of(StoredValues.NULL) : values;
        }

        private int compare(byte[] one, byte[] other) {
            if (left.field().format().isText() && right.field().format().isText()) {
                return Arrays.compareUnsigned(IndexKeys.of(left.field(), one), IndexKeys.of(left.field(), other));
            }
            return Conversion.numberOf(left.field(), one).compareTo(Conversion.numberOf(right.field(), other));
        }

        private boolean holds(int order) {
            return switch (operator) {
                case "EQ", "=" -> order == 0;
                case "LT", "<" -> order < 0;
                case "LE", "<=" -> order <= 0;
                case "GT", ">" -> order > 0;
                case "GE", ">=" -> order >= 0;
                default -> order != 0;
            };
        }
    }

    private final List<List<Comparison>> alternatives = new ArrayList<>();

    void add(Comparison comparison, boolean or) {
        if (or || alternatives.isEmpty()) {
            alternatives.add(new ArrayList<>());
        }
        alternatives.get(alternatives.size() - 1).add(comparison);
    }

    boolean isEmpty() {
        return alternatives.isEmpty();
    }

    boolean holds(Joined records) {
        return alternatives.stream().anyMatch(all -> all.stream().allMatch(comparison -> comparison.holds(records)));
    }
}
