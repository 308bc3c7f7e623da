package rollcall.nucleus.exchange;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/**
 * The header row of a CSV file.
 *
 * @param line its number, or 0 if the user has named the columns; what stands above it is a title
 */
record CsvHeader(int line, char separator, List<String> headings, List<Column> columns) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MAX_TITLE_LINES = 20;
    /** A name, then one or two indexes: {@code AH2}, {@code AH(2)}, {@code AH_2}, {@code AT1(2)}, {@code AT[1][2]}. */
    private static final Pattern INDEXES =
            Pattern.compile("[ _.(\\[-]*([0-9]{1,5})(?:[ _.,()\\[\\]-]+([0-9]{1,5}))?[)\\]]?");

    /** What a column holds. */
    sealed interface Column {}

    record Isn() implements Column {}

    /** A column without a heading, which must be empty. */
    record Unnamed() implements Column {}

    record Cell(FieldDefinition field, int occurrence, int index) implements Column {}

    /** How many occurrences a periodic group has at least. */
    record Count(FieldDefinition group) implements Column {}

    /** A column that names no field, and is skipped. */
    record Skipped(int number) implements Column {}

    /** Why an earlier load has rejected the row. */
    record Reason() implements Column {}

    static boolean isFirstLineOf(String text, Fdt fdt) {
        String first = text.lines().findFirst().orElse("");
        return SEPARATORS.stream()
                .map(separator -> headings(first, separator))
                .anyMatch(names -> names.size() > 1
                        && names.stream().allMatch(name -> column(name, fdt).isPresent()));
    }

    /** A single name could as well be a record's first bytes, so all that follows must be lines of text. */
    static boolean isOnlyColumnOf(String text, Fdt fdt) {
        String first = text.lines().findFirst().orElse("");
        return !first.isBlank()
                && text.length() > first.length()
                && column(headings(first, ',').get(0), fdt).isPresent()
                && text.chars().noneMatch(c -> Character.isISOControl(c) && !Character.isWhitespace(c));
    }

    /** For a file that has no header. The separator is the one that gives its first row most cells. */
    static CsvHeader of(List<String> names, String head, String source, Fdt fdt, boolean skipUnknown) {
        String first = head.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
        char separator = SEPARATORS.stream()
                .max(Comparator.<Character, Boolean>comparing(
                                each -> headings(first, each).size() == names.size())
                        .thenComparing(each -> headings(first, each).size()))
                .orElseThrow();
        try {
            List<String> headings = names.stream().map(String::strip).toList();
            return new CsvHeader(0, separator, headings, columns(headings, fdt, skipUnknown));
        } catch (BadValueException e) {
            throw new InputException(Location.of(source), e.reason());
        }
    }

    /** Takes the line, and the separator, with which most headings name fields. */
    static CsvHeader find(String head, String source, Fdt fdt, boolean skipUnknown, Consumer<String> warnings) {
        List<String> lines = head.lines().limit(MAX_TITLE_LINES).toList();
        int bestLine = -1;
        char bestSeparator = ',';
        long bestScore = 0;
        for (int line = 0; line < lines.size(); line++) {
            for (char separator : SEPARATORS) {
                long score = headings(lines.get(line), separator).stream()
                        .filter(heading ->
                                !heading.isEmpty() && column(heading, fdt).isPresent())
                        .count();
                if (score > bestScore) {
                    bestScore = score;
                    bestLine = line;
                    bestSeparator = separator;
                }
            }
        }
        if (bestLine < 0) {
            throw new InputException(
                    new Location(source, head.isBlank() ? 0 : 1),
                    head.isBlank()
                            ? "the file is empty"
                            : "this starts with no JSON object, and no header row names fields of the layout, such as "
                                    + fdt.topLevel().get(0).name()
                                    + "; --columns names them, and a decompressed file needs --format sequential");
        }
        for (int line = 0; line < bestLine; line++) {
            if (!lines.get(line).matches("(?i)\"?sep=.\"?|[\\s,;|\"]*")) {
                warnings.accept(new Location(source, line + 1L) + ": taken for a title and skipped");
            }
        }
        try {
            List<String> headings = headings(lines.get(bestLine), bestSeparator);
            return new CsvHeader(bestLine + 1, bestSeparator, headings, columns(headings, fdt, skipUnknown));
        } catch (BadValueException e) {
            throw new InputException(new Location(source, bestLine + 1L), e.reason());
        }
    }

    private static List<String> headings(String line, char separator) {
        List<String> headings = new ArrayList<>();
        StringBuilder heading = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : separator;
            if (c == separator && !quoted) {
                headings.add(heading.toString().replace('\u00A0', ' ').strip());
                heading.setLength(0);
            } else if (c == '"') {
                quoted = !quoted;
            } else {
                heading.append(c);
            }
        }
        return headings;
    }

    private static List<Column> columns(List<String> headings, Fdt fdt, boolean skipUnknown) {
        List<Column> columns = new ArrayList<>();
        Set<Column> seen = new HashSet<>();
        for (String heading : headings) {
            Column column = column(heading, fdt)
                    .or(() -> Optional.<Column>of(new Skipped(columns.size())).filter(any -> skipUnknown))
                    .orElseThrow(
                            () -> new BadValueException(
                                    "column " + TextValues.quoted(heading)
                                            + " is no field of the layout; --skip-unknown passes over it, and values of MU and PE fields are headed like AH1, AH2 or AT1(2)"));
            if (!(column instanceof Unnamed) && !seen.add(column)) {
                throw new BadValueException("column " + TextValues.quoted(heading) + " repeats an earlier one");
            }
            columns.add(column);
        }
        return columns;
    }

    private static Optional<Column> column(String heading, Fdt fdt) {
        if (heading.isEmpty() || heading.equalsIgnoreCase("ISN")) {
            return Optional.of(heading.isEmpty() ? new Unnamed() : new Isn());
        }
        Optional<Column> column = fdt.labelled(heading)
                .flatMap(field -> cell(field, List.of()))
                .or(() -> Optional.<Column>of(new Reason()).filter(any -> heading.equals(Rejects.REASON)))
                .or(() -> fdt.named(heading.replaceFirst("^(..)C$", "$1"))
                        .filter(group -> group.has(FieldOption.PE) && heading.length() == 3)
                        .map(Count::new));
        for (int split = heading.length() - 1;
                split >= Math.max(2, heading.length() - 16) && column.isEmpty();
                split--) {
            Matcher indexes = INDEXES.matcher(heading.substring(split));
            if (indexes.matches()) {
                List<Integer> numbers = Stream.of(indexes.group(1), indexes.group(2))
                        .filter(Objects::nonNull)
                        .map(Integer::valueOf)
                        .toList();
                column = fdt.labelled(heading.substring(0, split)).flatMap(field -> cell(field, numbers));
            }
        }
        return column;
    }

    /** An index that is left out is 1. */
    private static Optional<Column> cell(FieldDefinition field, List<Integer> numbers) {
        Deque<Integer> left = new ArrayDeque<>(numbers);
        int occurrence = field.isPeriodic() && !left.isEmpty() ? left.remove() : 1;
        int index = field.has(FieldOption.MU) && !left.isEmpty() ? left.remove() : 1;
        boolean valid = !field.isGroup()
                && left.isEmpty()
                && numbers.stream().allMatch(number -> number >= 1 && number <= field.mostValues());
        return valid ? Optional.of(new Cell(field, occurrence - 1, index - 1)) : Optional.empty();
    }
}
