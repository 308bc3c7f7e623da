package rollcall.smarts.sysparm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import rollcall.operator.cards.Value;
import rollcall.svc.router.Router;

/** A setting written as {@code n} for all databases, or as {@code (dbid,n)} for one. */
public record PerDatabase<T>(T standard, Map<Integer, T> exceptions) {
    static <T> PerDatabase<T> of(T standard) {
        return new PerDatabase<>(standard, Map.of());
    }

    public T get(int databaseId) {
        return exceptions.isEmpty() ? standard : exceptions.getOrDefault(databaseId, standard);
    }

    PerDatabase<T> with(Value value, Function<Value, T> parser) {
        if (value.items().size() == 1) {
            return new PerDatabase<>(parser.apply(value.items().get(0)), exceptions);
        }
        List<Value> pair = value.positions(2, "n or (dbid,n)");
        Map<Integer, T> changed = new HashMap<>(exceptions);
        changed.put(pair.get(0).number(1, Router.MAX_ID, "the database id"), parser.apply(pair.get(1)));
        return new PerDatabase<>(standard, Map.copyOf(changed));
    }
}
