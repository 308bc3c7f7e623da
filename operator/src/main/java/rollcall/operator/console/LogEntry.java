package rollcall.operator.console;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import rollcall.operator.access.FileId;

/**
 * Something that appeared on the console: a message, a prompt or a command.
 *
 * @param ident the id of the job that wrote it, or the name of the console that entered it
 * @param files those whose values it may have
 */
public record LogEntry(ZonedDateTime time, Kind kind, String ident, List<String> lines, Set<FileId> files) {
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

    /** The entry as a user may see it who may read these files. */
    public LogEntry shownTo(Predicate<FileId> mayRead) {
        return files.stream()
                .filter(mayRead.negate())
                .sorted()
                .findFirst()
                .map(file -> new LogEntry(
                        time,
                        kind,
                        ident,
                        ConsoleMessages.RCL0006
                                .with(file.file(), file.database())
                                .lines(),
                        Set.of()))
                .orElse(this);
    }
}
