package rollcall.products.racf;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rollcall.operator.cards.BadValueException;

/** The rules for profile names that have {@code %}, {@code *} or {@code **} in them. */
final class GenericName {
    /** The most specific comes last. */
    static final Comparator<String> BY_SPECIFICITY = (one, other) -> Arrays.compare(ranks(one), ranks(other));

    private static final int MAX_CHARS = 246;
    private static final int END = 3;

    private GenericName() {}

    static boolean isOne(String name) {
        return name.contains("*") || name.contains("%");
    }

    /** @throws BadValueException if no profile can have this name */
    static void check(String name) {
        List<String> qualifiers = List.of(name.split("\\.", -1));
        if (name.length() > MAX_CHARS || !name.matches("[!-~&&[^&,();']]+")) {
            throw new BadValueException(
                    "the name of a profile has 1 to " + MAX_CHARS + " characters, and no blank or & , ( ) ; '");
        }
        if (Collections.frequency(qualifiers, "**") > 1
                || !qualifiers.stream().allMatch(part -> part.matches("\\*\\*|[^*]*\\*?"))) {
            throw new BadValueException("* stands at the end of a qualifier, and ** is a whole one, once");
        }
    }

    static boolean matches(String name, String resource) {
        return matches(name.split("\\.", -1), 0, resource.split("\\.", -1), 0);
    }

    private static boolean matches(String[] name, int at, String[] resource, int from) {
        if (at == name.length) {
            return from == resource.length;
        }
        if (name[at].equals("**")) {
            return IntStream.rangeClosed(from, resource.length).anyMatch(next -> matches(name, at + 1, resource, next));
        }
        return from < resource.length
                && qualifierMatches(name[at], resource[from])
                && ((at == name.length - 1 && name[at].endsWith("*")) || matches(name, at + 1, resource, from + 1));
    }

    private static boolean qualifierMatches(String pattern, String text) {
        int fixed = pattern.length() - (pattern.endsWith("*") ? 1 : 0);
        return (pattern.endsWith("*") ? text.length() >= fixed : text.length() == fixed)
                && IntStream.range(0, fixed)
                        .allMatch(i -> pattern.charAt(i) == '%' || pattern.charAt(i) == text.charAt(i));
    }

    /** A character beats the end of the name, and that beats %, * and ** in this order. */
    private static int[] ranks(String name) {
        return IntStream.concat(
                        name.replace("**", "\0").chars().map(c -> c == '*' ? 1 : c == '%' ? 2 : c), IntStream.of(END))
                .toArray();
    }
}
