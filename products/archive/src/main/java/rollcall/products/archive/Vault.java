package rollcall.products.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.storage.files.Disk;

/** A directory of archives, by group, plan, action and activity. Its methods read and write files, and any thread may call them. */
record Vault(String name, Path path, boolean resettable, String description) {
    private static final String GROUP = "DEFAULT";
    private static final int DEPTH = 5;

    Path directoryOf(Action action, String run) {
        return path.resolve(GROUP).resolve(action.plan()).resolve(action.name()).resolve(run);
    }

    /** The oldest first. */
    List<Manifest> runs() throws IOException {
        List<Manifest> runs = new ArrayList<>();
        try (Stream<Path> files = Files.isDirectory(path) ? Files.walk(path, DEPTH) : Stream.empty()) {
            for (Path file : files.filter(found -> found.endsWith(Manifest.NAME)
                            && path.relativize(found).getNameCount() == DEPTH)
                    .toList()) {
                runs.add(Manifest.read(file.resolveSibling("")));
            }
        }
        runs.sort(Comparator.comparing(Manifest::started));
        return runs;
    }

    /** @throws BadValueException unless just one has this name, or a name that begins with this number */
    Manifest run(String typed) throws IOException {
        List<Manifest> found = runs().stream()
                .filter(run -> run.name().equals(typed) || run.name().matches("0*" + Pattern.quote(typed) + "-.*"))
                .toList();
        if (found.size() != 1) {
            throw new BadValueException("vault " + name + " has " + (found.isEmpty() ? "no archives" : "several runs")
                    + " of activity " + typed + "; BROWSE lists their names");
        }
        return found.get(0);
    }

    /** Deletes the runs that are finished and chosen, and returns how many they were. The manifest goes first, so half a run is never seen. */
    int erase(Disk disk, Predicate<Manifest> chosen) throws IOException {
        List<Manifest> doomed = runs().stream()
                .filter(run -> run.finished() && chosen.test(run))
                .toList();
        for (Manifest run : doomed) {
            disk.delete(run.directory().resolve(Manifest.NAME));
            disk.syncDirectory(run.directory());
            for (String source : run.archives().keySet()) {
                disk.delete(Archive.fileOf(run.directory(), source));
            }
            run.directory().toFile().delete();
        }
        return doomed.size();
    }
}
