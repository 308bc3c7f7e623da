package rollcall.smarts.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static rollcall.smarts.message.ProgramMessages.ABE0002;
import static rollcall.smarts.message.ProgramMessages.ABE0004;
import static rollcall.smarts.message.ProgramMessages.ABE0005;
import static rollcall.smarts.message.ProgramMessages.ABE0012;
import static rollcall.smarts.message.ProgramMessages.ABE0014;
import static rollcall.smarts.message.ProgramMessages.ABE0015;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;

/** Writes dumps into {@code spool/}, readable by the owner alone. It suppresses repeats and keeps the newest. Thread-safe. */
public final class Dumps {
    private static final int KEPT = 500;
    private static final int REMEMBERED = 100;
    private static final Pattern FILE_NAME = Pattern.compile("DUMP-([0-9]{6,9})-.*");

    private final Path spool;
    private final Clock clock;
    private final MessageSink log;
    /** File names by the failure that they show. */
    private final Map<String, String> recent = new LinkedHashMap<>();

    public Dumps(Path spool, Clock clock, MessageSink log) {
        this.spool = spool;
        this.clock = clock;
        this.log = log;
    }

    /** Reports the failure of a task that runs no program. */
    public void taskFailed(String task, Throwable failure, MessageSink console) {
        console.wto(ABE0002.with(task, Abends.systemCode(failure), "0000"));
        console.wto(ABE0004.with(task));
        take(task, ABE0014.with(Causes.of(failure)), failure, () -> DumpText.stack(failure));
        console.wto(ABE0005.with(task));
    }

    /** Reports a failure in one user's call. The dump names classes and places only, since the text of an exception may have that user's data. */
    public void taskSurvived(String task, Throwable failure) {
        take(
                task,
                ABE0014.with(failure.getClass().getName()),
                failure,
                () -> DumpText.stack(failure, cause -> cause.getClass().getName()));
    }

    /** Issues the message with the dump's name added, and returns it so. */
    synchronized Notice take(String name, Notice message, Throwable failure, Supplier<List<String>> sections) {
        Throwable cause = failure instanceof Unwind && failure.getCause() != null ? failure.getCause() : failure;
        String signature =
                name + " " + message.headline() + " " + cause.getClass().getName() + Abends.programFrames(cause);
        String earlier = recent.get(signature);
        if (earlier != null) {
            log.wto(message);
            log.wto(ABE0015.with().detail("see spool/" + earlier));
            return message.detail("no new dump; see spool/" + earlier);
        }
        try {
            List<String> lines = new ArrayList<>(List.of(
                    "Dump of " + name + " at " + ZonedDateTime.now(clock).withNano(0), ""));
            lines.addAll(message.lines());
            lines.addAll(sections.get());
            String file = write(name, lines);
            remember(signature, file);
            Notice named = message.detail("dump in spool/" + file);
            log.wto(named);
            return named;
        } catch (IOException | RuntimeException | Error e) {
            log.wto(message);
            log.wto(ABE0012.with("OPEN", Causes.of(e)));
            return message;
        }
    }

    private String write(String name, List<String> lines) throws IOException {
        TreeMap<Integer, Path> existing = new TreeMap<>();
        try (Stream<Path> files = Files.list(spool)) {
            files.forEach(file -> {
                Matcher dump = FILE_NAME.matcher(file.getFileName().toString());
                if (dump.matches()) {
                    existing.put(Integer.valueOf(dump.group(1)), file);
                }
            });
        }
        String fileName = "DUMP-%06d-%s.txt".formatted(existing.isEmpty() ? 1 : existing.lastKey() + 1, name);
        Path file = Files.createFile(
                spool.resolve(fileName),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.write(
                file,
                lines.stream()
                        .map(Notice::printable)
                        .collect(joining("\n", "", "\n"))
                        .getBytes(UTF_8));
        while (existing.size() >= KEPT) {
            Files.deleteIfExists(existing.remove(existing.firstKey()));
        }
        return fileName;
    }

    private void remember(String signature, String file) {
        recent.put(signature, file);
        if (recent.size() > REMEMBERED) {
            recent.remove(recent.keySet().iterator().next());
        }
    }
}
