package rollcall.operator.cards;

import java.util.Collection;
import java.util.List;

/** Finds a keyword or verb by its name, or by any prefix that no other shares. */
public final class Abbreviations {
    private Abbreviations() {}

    /** The names that {@code typed} may stand for: one if it is clear, none if unknown, several if ambiguous. */
    public static List<String> candidates(String typed, Collection<String> names) {
        if (names.contains(typed)) {
            return List.of(typed);
        }
        return names.stream()
                .filter(name -> !typed.isEmpty() && name.startsWith(typed))
                .sorted()
                .toList();
    }
}
