package rollcall.operator.console;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Something that appeared on the console: a message, a prompt or a command.
 *
 * @param ident the id of the job that wrote it, or the name of the console that entered it
 */
public record LogEntry(ZonedDateTime time, Kind kind, String ident, List<String> lines) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH.mm.ss", Locale.ROOT);

    /** Why the entry was written. */
    public enum Kind {
        MESSAGE,
        PROMPT,
        COMMAND,
        RESPONSE
    }

    /** The time of day as z/OS messages give it. */
    public static String timeOfDay(ZonedDateTime time) {
        return TIME.format(time);
    }

    /** The lines as a job log has them: {@code hh.mm.ss STCnnnnn  text}. */
    public List<String> consoleLines() {
        String prefix = "%s %-8s  ".formatted(timeOfDay(time), ident);
        return IntStream.range(0, lines.size())
                .mapToObj(i -> (i == 0 ? prefix : " ".repeat(prefix.length())) + lines.get(i))
                .toList();
    }
}
