package rollcall.smarts.jcl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Operands;
import rollcall.operator.cards.Value;

/** COND: the tests of which any one that holds keeps a step from running. */
public record Condition(List<Test> tests, AfterAbend afterAbend) {
    static final Condition NONE = new Condition(List.of(), AfterAbend.NEVER);
    private static final int MAX_TESTS = 8;
    private static final int MAX_CODE = 4095;

    /** Whether a step runs once an earlier one has abended. */
    public enum AfterAbend {
        NEVER,
        EVEN,
        ONLY
    }

    /** The code of the test stands on its left. */
    public enum Comparison {
        GT,
        GE,
        EQ,
        NE,
        LT,
        LE;

        boolean holds(int left, int right) {
            return switch (this) {
                case GT -> left > right;
                case GE -> left >= right;
                case EQ -> left == right;
                case NE -> left != right;
                case LT -> left < right;
                case LE -> left <= right;
            };
        }
    }

    /** @param steps those whose return codes it looks at; none for all */
    public record Test(int code, Comparison comparison, Set<String> steps) {}

    /** @param stepsNamed gives the earlier steps that a name stands for */
    static Condition parse(String text, Function<String, Set<String>> stepsNamed) {
        List<Value> items = Operands.parse(text).stream()
                .flatMap(value -> value.items().stream())
                .toList();
        boolean single = !items.isEmpty() && items.get(0).text().matches("[0-9]+");
        List<Test> tests = new ArrayList<>();
        AfterAbend afterAbend = AfterAbend.NEVER;
        for (Value item : single ? List.<Value>of(new Value.Sublist(items)) : items) {
            if (item.text().matches("EVEN|ONLY")) {
                afterAbend = AfterAbend.valueOf(item.text());
            } else {
                List<Value> parts = item.positions(3, "COND=(code,operator,step)");
                tests.add(new Test(
                        parts.get(0).number(0, MAX_CODE, "the code of COND"),
                        parts.get(1).choice(Comparison.class, "the operator of COND"),
                        parts.get(2).isOmitted()
                                ? Set.of()
                                : stepsNamed.apply(parts.get(2).text())));
            }
        }
        if (tests.size() > MAX_TESTS) {
            throw new BadValueException("COND has at most " + MAX_TESTS + " tests");
        }
        return new Condition(tests, afterAbend);
    }

    /** @param codes of the steps that have ended normally */
    public boolean anyHolds(List<Map.Entry<String, Integer>> codes) {
        return tests.stream()
                .anyMatch(test -> codes.stream()
                        .anyMatch(
                                ended -> (test.steps().isEmpty() || test.steps().contains(ended.getKey()))
                                        && test.comparison().holds(test.code(), ended.getValue())));
    }

    public boolean allows(List<Map.Entry<String, Integer>> codes, boolean abended) {
        return (abended ? afterAbend != AfterAbend.NEVER : afterAbend != AfterAbend.ONLY) && !anyHolds(codes);
    }
}
