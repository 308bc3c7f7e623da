package rollcall.products.saf;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Parameter;
import rollcall.operator.display.Table;

/** The values of some {@link Option}s. It does not change once it has been read. */
final class OptionSet<K extends Enum<K> & Option> {
    private final Class<K> type;
    private final Map<K, String> given;

    OptionSet(Class<K> type) {
        this.type = type;
        given = new EnumMap<>(type);
    }

    /** The parameters of cards that may begin with the name of a macro, as assembler source has them. */
    static List<List<Parameter>> cards(Deck deck, String macro, Consumer<String> warnings) {
        List<List<Parameter>> statements = new ArrayList<>();
        for (Card card : deck.cards()) {
            String text = card.text().strip();
            String operands = text.replaceFirst("(?i)^(?:[\\w$#@]+\\s+)?(?:" + macro + ")(?:\\s+|$)", "")
                    .replaceFirst("(?i)^(END|X)(\\s.*)?$", "");
            if (statements.isEmpty() || !operands.equals(text)) {
                statements.add(new ArrayList<>());
            }
            statements
                    .get(statements.size() - 1)
                    .addAll(CardReader.functionsAndParameters(
                            new Deck(deck.source(), List.of(new Card(card.where(), operands))), Set.of(), warnings));
        }
        return statements.stream().filter(statement -> !statement.isEmpty()).toList();
    }

    /** @throws InputException if there is no such option, or it cannot have that value */
    K set(Parameter parameter, Consumer<String> warnings) {
        K option = Stream.of(type.getEnumConstants())
                .filter(known -> known.name().equals(parameter.keyword()))
                .findFirst()
                .orElseThrow(() -> new InputException(parameter.where(), parameter.keyword() + " is unknown"));
        String value = parameter.value().text();
        if (!value.matches(option.form().values())) {
            String values = option.form().values();
            throw new InputException(
                    parameter.where(),
                    option
                            + (values.matches("[\\w|]+")
                                    ? " must be one of " + values.replace("|", ", ")
                                    : " cannot be " + value));
        }
        if (value.matches(option.form().effective())) {
            given.put(option, value);
        } else {
            warnings.accept(parameter.where() + ": " + option + "=" + value + " has no effect");
        }
        return option;
    }

    String text(K option) {
        return given.getOrDefault(option, option.form().standard());
    }

    boolean isOn(K option) {
        return text(option).startsWith("Y");
    }

    int number(K option) {
        return Integer.parseInt(text(option));
    }

    void addTo(Table table, String scope) {
        Stream.of(type.getEnumConstants())
                .filter(option -> !text(option).isEmpty())
                .forEach(option -> table.add(scope, option, text(option)));
    }
}
