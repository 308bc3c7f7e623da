package rollcall.svc.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import rollcall.operator.cards.Deck;
import rollcall.storage.files.Disk;

/**
 * The layout of a system directory.
 *
 * @param disk takes every write in the directory that must survive a power cut
 */
public record SystemDirectory(Path root, Disk disk) {
    /** A system directory on the real disk. */
    public SystemDirectory(Path root) {
        this(root, Disk.local());
    }

    public Path parmlib() {
        return root.resolve("parmlib");
    }

    public Path loadlib() {
        return root.resolve("loadlib");
    }

    public Path database(int id) {
        return root.resolve("db").resolve("%03d".formatted(id));
    }

    /** Catalogued procedures, and jobs that {@code S} starts. */
    public Path proclib() {
        return root.resolve("proclib");
    }

    /** The data sets of jobs. */
    public Path data() {
        return root.resolve("data");
    }

    public Path roll() {
        return root.resolve("roll");
    }

    public Path spool() {
        return root.resolve("spool");
    }

    public Path run() {
        return root.resolve("run");
    }

    /** The file that is there while {@code init} has not finished. */
    public Path unfinishedMark() {
        return root.resolve("UNFINISHED");
    }

    /** What messages call a file of the system. */
    public String nameOf(Path file) {
        return root.toAbsolutePath().relativize(file.toAbsolutePath()).toString();
    }

    public boolean hasMember(String member) {
        return Files.exists(parmlib().resolve(member));
    }

    /** Reads a member of {@code parmlib/}. */
    public Deck member(String member) {
        return Deck.read(parmlib().resolve(member), "parmlib/" + member);
    }

    /** The names in a directory that match, in order; none if it does not exist. */
    public static List<String> namesIn(Path directory, String pattern) throws IOException {
        try (Stream<Path> entries = Files.isDirectory(directory) ? Files.list(directory) : Stream.empty()) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> name.matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
