package rollcall.operator.cards;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The {@code KEYWORD=value} operands of one statement. Whatever is wrong with them is an {@link InputException} that names its line. */
public final class Keywords {
    private final Location where;
    private final String name;
    private final Map<String, Parameter> given = new HashMap<>();

    public Keywords(NamedStatement statement, String... known) {
        this(
                statement.where(),
                statement.name(),
                statement.operands().stream()
                        .flatMap(operand ->
                                at(operand.where(), () -> new Statement(operand.where(), operand.text()).parameters())
                                        .stream())
                        .toList(),
                known);
    }

    /** @param name the statement whose operands these are */
    public Keywords(Location where, String name, List<Parameter> parameters, String... known) {
        this.where = where;
        this.name = name;
        for (Parameter parameter : parameters) {
            if (!List.of(known).contains(parameter.keyword())) {
                throw new InputException(
                        parameter.where(),
                        name + " has no operand " + parameter.keyword() + "; the nearest is "
                                + Abbreviations.nearest(parameter.keyword(), List.of(known)));
            } else if (given.put(parameter.keyword(), parameter) != null) {
                throw new InputException(parameter.where(), parameter.keyword() + " is given twice");
            }
        }
    }

    private static <T> T at(Location place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadValueException e) {
            throw new InputException(place, e.reason());
        }
    }

    /** @param conversion may throw a {@link BadValueException} */
    public <T> Optional<T> get(String keyword, Function<Value, T> conversion) {
        return Optional.ofNullable(given.get(keyword))
                .map(parameter -> at(parameter.where(), () -> conversion.apply(parameter.value())));
    }

    public <T> T require(String keyword, Function<Value, T> conversion) {
        return get(keyword, conversion).orElseThrow(() -> new InputException(where, name + " needs " + keyword + "="));
    }

    public <E extends Enum<E>> Optional<E> choice(String keyword, Class<E> type) {
        return get(keyword, value -> value.choice(type, keyword));
    }

    /** The items of a keyword's list; none if the keyword is not given. */
    public List<String> texts(String keyword) {
        return get(keyword, value -> value.items().stream().map(Value::text).toList())
                .orElse(List.of());
    }
}
