package rollcall.operator.message;

import java.util.List;

/**
 * One entry of the message catalogue.
 *
 * @param id what automation matches on, such as {@code OPC0000}
 * @param text the console text, with {@code $1} to {@code $9} for its values
 */
public record Message(String id, String text, String explanation, String action) {
    /** The action of a message that only informs. */
    public static final String NO_ACTION = "None.";

    /** Fills in the values. A value is never searched for placeholders itself. */
    public Notice with(Object... values) {
        StringBuilder filled = new StringBuilder(text.length() + 32);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '$' && i + 1 < text.length() && Character.isDigit(text.charAt(i + 1))) {
                filled.append(values[text.charAt(++i) - '1']);
            } else {
                filled.append(c);
            }
        }
        return new Notice(id, filled.toString(), List.of());
    }
}
