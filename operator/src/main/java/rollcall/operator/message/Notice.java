package rollcall.operator.message;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.operator.access.FileId;

/**
 * One occurrence of a {@link Message}: its filled-in text and any further lines, all free of control characters.
 *
 * @param files those whose values it may have
 */
public record Notice(String id, String text, List<String> details, Set<FileId> files) {
    private static final int MAX_LINE = 1000;
    private static final String INDENT = " ".repeat(8);

    public Notice {
        text = printable(text).stripTrailing();
        details = details.stream().map(Notice::printable).toList();
    }

    public Notice(String id, String text, List<String> details) {
        this(id, text, details, Set.of());
    }

    /** Marks the notice as one that may have values of these files, so that the log shows it only to those who may read them. */
    public Notice withValuesOf(Set<FileId> read) {
        return new Notice(id, text, details, read);
    }

    /** The reverse of {@link #lines()}. */
    public static Notice parse(List<String> lines) {
        String[] headline = lines.get(0).split(" ", 2);
        return new Notice(headline[0], headline[1], lines.subList(1, lines.size()));
    }

    /** Adds a line that says where, why or how to mend it. */
    public Notice detail(String line) {
        return details(List.of(INDENT + line));
    }

    /** Adds lines that bring their own layout. */
    public Notice details(List<String> lines) {
        return new Notice(
                id, text, Stream.concat(details.stream(), lines.stream()).toList(), files);
    }

    /** The first line as the console shows it. */
    public String headline() {
        IssuedMessages.note(id);
        return id + " " + text;
    }

    public List<String> lines() {
        return Stream.concat(Stream.of(headline()), details.stream()).toList();
    }

    /** Makes text safe for one line of a log: it can neither start another line nor steer a terminal. */
    public static String printable(String text) {
        return withoutControls(text.length() > MAX_LINE ? text.substring(0, MAX_LINE) + "..." : text);
    }

    /** Replaces every control character and line separator with a period. */
    public static String withoutControls(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            int type = Character.getType(chars[i]);
            if (type == Character.CONTROL
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                chars[i] = '.';
            }
        }
        return new String(chars);
    }

    @Override
    public String toString() {
        return String.join("\n", lines());
    }
}
