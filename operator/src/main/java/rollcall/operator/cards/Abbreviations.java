package rollcall.operator.cards;

import java.util.Collection;
import java.util.Comparator;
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

    /** The name that the fewest slips of typing lead to; of several, the first. */
    public static String nearest(String typed, Collection<String> names) {
        String start = typed.substring(0, Math.min(typed.length(), 64));
        return names.stream()
                .min(Comparator.comparingInt(name -> distance(start, name)))
                .orElse("");
    }

    /** Whether {@code typed} is the name with one slip of typing, or its beginning. */
    public static boolean resembles(String typed, String name) {
        return name.startsWith(typed) || (typed.length() <= name.length() + 1 && distance(typed, name) <= 1);
    }

    /** Counts letters that are missing, spare, wrong, or swapped with the next. */
    private static int distance(String a, String b) {
        int[][] slips = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    slips[i][j] = i + j;
                    continue;
                }
                int wrong = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                slips[i][j] = Math.min(slips[i - 1][j - 1] + wrong, Math.min(slips[i - 1][j], slips[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
                }
            }
        }
        return slips[a.length()][b.length()];
    }
}
