package rollcall.nucleus.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/** The comma-separated items of a format or search buffer, up to its period. */
final class Tokens {
    static final int ENDS_EARLY = 1;
    static final int OPEN_LITERAL = 3;
    static final int EMPTY_LITERAL = 4;
    static final int SEPARATOR_MISSING = 5;
    static final int BAD_NAME = 8;
    static final int BAD_INDEX = 11;
    static final int BAD_NUMBER = 12;
    private static final int MAX_DIGITS = 9;

    private final List<String> items = new ArrayList<>();
    private final ResponseCode syntaxError;
    private int next;

    Tokens(String text, ResponseCode syntaxError) {
        this.syntaxError = syntaxError;
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '\'';
            if (!quoted && (c == ',' || c == '.')) {
                String item = text.substring(start, i).strip();
                if (c == ',' || !item.isEmpty() || !items.isEmpty()) {
                    items.add(item);
                }
                if (c == '.') {
                    return;
                }
                start = i + 1;
            }
        }
        throw error(quoted ? OPEN_LITERAL : ENDS_EARLY);
    }

    boolean hasNext() {
        return next < items.size();
    }

    String next() {
        if (!hasNext()) {
            throw error(ENDS_EARLY);
        }
        return items.get(next++);
    }

    /** Takes the next item if it is one of these. */
    Optional<String> nextOf(Set<String> expected) {
        return hasNext() && expected.contains(items.get(next)) ? Optional.of(next()) : Optional.empty();
    }

    boolean hasOverride() {
        return hasNext() && items.get(next).matches("[0-9]+|[A-Z]");
    }

    /** Takes an optional length and an optional format. */
    Shape shape(Shape standard, FieldDefinition field, ResponseCode misfit) {
        int length = standard.length();
        Format format = standard.format();
        if (hasNext() && items.get(next).matches("[0-9]+")) {
            length = number(next());
        }
        if (nextOf(Set.of("G", "W")).isPresent()) {
            throw error(BAD_NAME);
        }
        if (hasNext() && Format.of(items.get(next)).isPresent()) {
            format = Format.valueOf(next());
        }
        if (!format.allows(length)) {
            throw new ResponseException(misfit, Shape.BAD_LENGTH, field.name());
        }
        return new Shape(length, format);
    }

    int number(String digits) {
        if (digits.length() > MAX_DIGITS) {
            throw error(BAD_NUMBER);
        }
        return Integer.parseInt(digits);
    }

    ResponseException error(int subcode) {
        return new ResponseException(syntaxError, subcode);
    }

    /** For an item that is no element: two that ran together, or just a bad name. */
    ResponseException unreadable(String item) {
        return error(item.contains(" ") ? SEPARATOR_MISSING : BAD_NAME);
    }
}
