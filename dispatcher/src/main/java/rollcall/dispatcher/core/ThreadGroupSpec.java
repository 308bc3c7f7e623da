package rollcall.dispatcher.core;

import java.util.List;
import java.util.function.Consumer;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;

/** One THREAD-GROUP. */
public record ThreadGroupSpec(String name, List<SubgroupSpec> subgroups) {
    public static final int MAX_SUBGROUPS = 8;

    /** Parses {@code (group,(subgroup,...),...)}. */
    public static ThreadGroupSpec parse(Value value, Consumer<String> warnings) {
        List<Value> items = value.items();
        if (items.size() < 2 || items.size() > MAX_SUBGROUPS + 1) {
            throw new BadValueException(
                    "a thread group needs 1 to " + MAX_SUBGROUPS + " subgroups, as in (DEFAULT,(SMALL,64,8))");
        }
        List<SubgroupSpec> subgroups = items.stream()
                .skip(1)
                .map(item -> SubgroupSpec.parse(item, warnings))
                .toList();
        if (subgroups.stream().map(SubgroupSpec::name).distinct().count() < subgroups.size()) {
            throw new BadValueException("two subgroups have the same name");
        }
        return new ThreadGroupSpec(items.get(0).name("the name of a thread group"), subgroups);
    }
}
