package rollcall.nucleus.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.DateTimeMask;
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
    static final int BAD_EDIT_MASK = 9;
    static final int BAD_INDEX = 11;
    static final int BAD_NUMBER = 12;
    static final int BAD_SEGMENT = 13;
    /** A subcode of response 41. */
    static final int NOT_LONG = 11;

    private static final int MAX_DIGITS = 9;

    /** The period must come within so many bytes. */
    static final int MAX_LENGTH = 256 << 10;

    private final List<String> items = new ArrayList<>();
    private final ResponseCode syntaxError;
    private int next;

    Tokens(String text, ResponseCode syntaxError) {
        this.syntaxError = syntaxError;
        boolean quoted = false;
        boolean bracketed = false;
        int start = 0;
        for (int i = 0; i < Math.min(text.length(), MAX_LENGTH); i++) {
            char c = text.charAt(i);
            quoted ^= c == '\'';
            bracketed = quoted ? bracketed : c == '(' || (bracketed && c != ')');
            if (!quoted && ((c == ',' && !bracketed) || c == '.')) {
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

    /** An item that is still to come, from 0; empty past the end. */
    String ahead(int count) {
        return next + count < items.size() ? items.get(next + count) : "";
    }

    boolean nextIs(String item) {
        return hasNext() && items.get(next).equals(item);
    }

    /** Takes an optional length, an optional format and an optional mask. */
    Shape shape(Shape standard, FieldDefinition field, ResponseCode misfit) {
        int length = nextLike("[0-9]+|\\*")
                .map(given -> given.equals("*") ? Shape.OWN_LENGTH : number(given))
                .orElse(standard.length());
        Format format = nextLike("[AWBFGPU]").map(Format::valueOf).orElse(standard.format());
        boolean isLong = format.isText() && Shape.isLong(field);
        if (length == Shape.OWN_LENGTH && !isLong) {
            throw new ResponseException(ResponseCode.FORMAT_MISFIT, NOT_LONG, field.name());
        }
        if (isLong ? length > field.maxLength() : !format.allows(length)) {
            throw new ResponseException(misfit, Shape.BAD_LENGTH, field.name());
        }
        return new Shape(
                length,
                format,
                nextLike("E\\(.*\\)")
                        .map(given -> mask(given.substring(2, given.length() - 1), field, misfit))
                        .orElse(null));
    }

    Optional<String> nextLike(String pattern) {
        return hasNext() && items.get(next).matches(pattern) ? Optional.of(next()) : Optional.empty();
    }

    private DateTimeMask mask(String name, FieldDefinition field, ResponseCode misfit) {
        DateTimeMask mask = Stream.of(DateTimeMask.values())
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> error(BAD_NAME));
        if (field.traits().mask() == null) {
            throw new ResponseException(misfit, 0, field.name());
        }
        return mask;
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
