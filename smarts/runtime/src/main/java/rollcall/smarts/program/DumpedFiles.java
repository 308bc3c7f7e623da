package rollcall.smarts.program;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.operator.access.FileId;

/** The line of a program's dump that names the files whose values the dump may have. */
public final class DumpedFiles {
    static final String PROGRAM = "Started as ";
    private static final String FILES = "Files read, as database/file:";
    private static final int FILES_PER_LINE = 50;

    private DumpedFiles() {}
    /** They follow the line that begins with {@link #PROGRAM}. A dump cuts a long line, so there may be several. */
    static List<String> linesOf(Set<FileId> files) {
        List<String> names = files.stream().sorted().map(file -> " " + file).toList();
        return IntStream.rangeClosed(0, Math.max(0, names.size() - 1) / FILES_PER_LINE)
                .mapToObj(line -> FILES
                        + String.join(
                                "",
                                names.subList(
                                        line * FILES_PER_LINE, Math.min(names.size(), (line + 1) * FILES_PER_LINE))))
                .toList();
    }
    /** None for the dump of a task, which has no storage in it. */
    public static Set<FileId> of(Path dump) throws IOException {
        try (Stream<String> all = Files.lines(dump, StandardCharsets.ISO_8859_1)) {
            List<String> lines = all.dropWhile(line -> !line.startsWith(PROGRAM))
                    .takeWhile(line -> line.startsWith(PROGRAM) || line.startsWith(FILES))
                    .toList();
            return lines.size() == 1
                    ? Set.of(FileId.UNKNOWN)
                    : lines.stream()
                            .skip(1)
                            .flatMap(line ->
                                    Stream.of(line.substring(FILES.length()).split(" ", -1)))
                            .filter(name -> !name.isEmpty())
                            .map(FileId::parse)
                            .collect(Collectors.toSet());
        }
    }
}
