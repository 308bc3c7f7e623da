package rollcall.dispatcher.core;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;

/** One THREAD-GROUP subgroup: {@code count} threads of {@code sizeBytes} each. */
public record SubgroupSpec(String name, int sizeBytes, int count, TimeLimits limits) {
    public static final int MIN_BYTES = 8 << 10;
    public static final int MAX_BYTES = 1008 << 10;
    public static final int MAX_THREADS = 4096;
    private static final String FORM = "(subgroup,size,threads,cpu,elapsed,key)";

    static SubgroupSpec parse(Value value, Consumer<String> warnings) {
        if (!(value instanceof Value.Sublist)) {
            throw new BadValueException("a subgroup has the form " + FORM);
        }
        List<Value> items = value.positions(6, FORM);
        if (!items.get(5).isOmitted()) {
            if (!items.get(5).text().matches("[MN]")) {
                throw new BadValueException("the key must be M or N");
            }
            warnings.accept("the key of a subgroup has no effect: there are no storage keys");
        }
        return new SubgroupSpec(
                items.get(0).name("the name of a subgroup"),
                (int) items.get(1).size(1024, MIN_BYTES, MAX_BYTES, "a thread"),
                items.get(2).number(1, MAX_THREADS, () -> "a subgroup needs 1 to " + MAX_THREADS + " threads"),
                new TimeLimits(limit(items.get(3), "the CPU limit"), limit(items.get(4), "the elapsed limit")));
    }

    private static Duration limit(Value value, String what) {
        return value.isOmitted() ? Duration.ZERO : value.seconds(TimeLimits.MAX_SECONDS, what);
    }
}
