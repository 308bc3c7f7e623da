package rollcall.products.racf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Value;

/**
 * {@code WORD}, {@code 'text'}, {@code WORD(operand ...)} or {@code (operand ...)}.
 *
 * @param text as it was written, but without apostrophes
 */
record Operand(String text, boolean quoted, List<Operand> values) {
    private static final int MAX_NESTING = 8;
    private static final Pattern TOKEN =
            Pattern.compile("\\G[\\s,]*(?:'((?:[^']++|'')*+)'|([^\\s,()']*)\\(|([^\\s,()']+)|(\\))|$)");

    /** @throws BadValueException without quoting anything, since that might be a password */
    static List<Operand> parse(String command) {
        Deque<Operand> open = new ArrayDeque<>(List.of(new Operand("", false, new ArrayList<>())));
        Matcher token = TOKEN.matcher(command);
        for (int end = 0; end < command.length(); end = token.end()) {
            if (!token.find() || open.size() > MAX_NESTING || (token.group(4) != null && open.size() == 1)) {
                throw new BadValueException("its apostrophes or parentheses do not pair up");
            }
            if (token.group(4) != null) {
                open.pop();
            } else if (token.group(1) != null) {
                open.element().values().add(new Operand(token.group(1).replace("''", "'"), true, List.of()));
            } else if (token.group(2) != null || token.group(3) != null) {
                Operand operand =
                        new Operand(Objects.toString(token.group(2), token.group(3)), false, new ArrayList<>());
                open.element().values().add(operand);
                if (token.group(2) != null) {
                    open.push(operand);
                }
            }
        }
        // As in TSO, the parentheses at the very end may be left out.
        return open.getLast().values();
    }

    String upper() {
        return text.toUpperCase(Locale.ROOT);
    }

    /** The operand in its parentheses that has this keyword. */
    Optional<Operand> inner(String keyword) {
        return values.stream()
                .filter(value -> !value.upper().isEmpty() && keyword.startsWith(value.upper()))
                .findFirst();
    }

    /** @throws BadValueException unless it has just one */
    Operand value() {
        if (values.size() != 1) {
            throw new BadValueException(upper() + " takes one value in parentheses");
        }
        return values.get(0);
    }

    int number(int min, int max) {
        return new Value.Word(value().text()).number(min, max, upper());
    }

    <E extends Enum<E>> E choice(Class<E> type) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> !value().text().isEmpty() && constant.name().startsWith(value().upper()))
                .findFirst()
                .orElseGet(() -> new Value.Word(value().upper()).choice(type, upper()));
    }

    @Override
    public String toString() {
        return "an operand";
    }
}
