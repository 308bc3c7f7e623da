package rollcall.operator.cards;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Parses operands joined by commas: words, quoted text, lists in parentheses and assignments. */
public final class Operands {
    public static final int MAX_NESTING = 8;

    private final String text;
    private int at;

    private Operands(String text) {
        this.text = text;
    }

    /** @throws BadValueException if parentheses or apostrophes do not pair up */
    public static List<Value> parse(String text) {
        if (text.isBlank()) {
            return List.of();
        }
        Operands parser = new Operands(text);
        List<Value> values = parser.list(0);
        if (parser.at < text.length()) {
            throw new BadValueException(
                    "unexpected " + text.charAt(parser.at) + "; is a comma or parenthesis missing?");
        }
        return values;
    }

    private List<Value> list(int depth) {
        List<Value> values = new ArrayList<>();
        do {
            values.add(value(depth));
        } while (take(','));
        return List.copyOf(values);
    }

    private Value value(int depth) {
        if (depth > MAX_NESTING) {
            throw new BadValueException("values may be nested at most " + MAX_NESTING + " deep");
        }
        if (take('(')) {
            List<Value> values = list(depth + 1);
            if (!take(')')) {
                throw new BadValueException("a closing parenthesis is missing");
            }
            return new Value.Sublist(values);
        }
        if (take('\'')) {
            return quoted();
        }
        int start = at;
        while (at < text.length() && ",()='".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        String word = text.substring(start, at).strip().toUpperCase(Locale.ROOT);
        return take('=') ? new Value.Assignment(word, value(depth + 1)) : new Value.Word(word);
    }

    private Value quoted() {
        StringBuilder content = new StringBuilder();
        while (true) {
            int end = text.indexOf('\'', at);
            if (end < 0) {
                throw new BadValueException("a closing apostrophe is missing");
            }
            content.append(text, at, end);
            at = end + 1;
            if (!text.startsWith("'", at)) {
                return new Value.Quoted(content.toString());
            }
            content.append(text.charAt(at++));
        }
    }

    private boolean take(char expected) {
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        boolean found = at < text.length() && text.charAt(at) == expected;
        at += found ? 1 : 0;
        return found;
    }
}
