package rollcall.operator.cards;

import java.util.ArrayList;
import java.util.List;

/** A statement that is a name and operands. Each operand is as it was typed, and knows the line that it is on. */
public record NamedStatement(Location where, String name, List<Card> operands) {
    /** Splits at each separator that is outside apostrophes and parentheses. */
    public static List<String> split(String text, char separator) {
        List<String> pieces = new ArrayList<>();
        boolean quoted = false;
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '\'';
            depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == separator && !quoted && depth <= 0) {
                pieces.add(text.substring(start, i));
                start = i + 1;
            }
        }
        pieces.add(text.substring(start));
        return pieces;
    }
}
