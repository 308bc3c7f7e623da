package rollcall.testing.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The names that a simulated disk has touched: what each leads to now, and what it leads to on disk. A free name leads to nothing. */
final class Names {
    private final Map<Path, Optional<Content>> now = new HashMap<>();

    /** In the order of first use, so that the random names of temporary files do not change what a seed chooses. */
    private final Map<Path, Optional<Content>> synced = new LinkedHashMap<>();

    /** The changes since their directory was synced, in order. A renaming is one change of two names. */
    private final List<Map<Path, Optional<Content>>> unsynced = new ArrayList<>();

    private final List<Path> unsyncedDirectories = new ArrayList<>();

    /** Notes what a name leads to. Call it before the real name changes. */
    void track(Path name) throws IOException {
        Optional<Content> known = now.getOrDefault(name, Optional.empty());
        if (Files.isRegularFile(name) != known.isPresent() || !now.containsKey(name)) {
            // The name is new to the simulated disk, or was changed without it.
            Optional<Content> found =
                    Files.isRegularFile(name) ? Optional.of(new Content(Files.readAllBytes(name))) : Optional.empty();
            now.put(name, found);
            synced.put(name, found);
        } else if (known.isPresent() && known.get().isSynced()) {
            known.get().reload(Files.readAllBytes(name));
        }
    }

    Optional<Content> contentOf(Path name) throws IOException {
        track(name);
        return now.getOrDefault(name, Optional.empty());
    }

    /** Records one indivisible change of tracked names in one directory. */
    void change(Map<Path, Optional<Content>> change) {
        now.putAll(change);
        unsynced.add(change);
    }

    void addDirectory(Path directory) {
        unsyncedDirectories.add(directory);
    }

    void sync(Path directory) {
        Predicate<Path> inside = name -> directory.equals(name.getParent());
        Predicate<Map<Path, Optional<Content>>> covered =
                change -> change.keySet().stream().anyMatch(inside);
        unsynced.stream().filter(covered).forEach(synced::putAll);
        unsynced.removeIf(covered);
        unsyncedDirectories.removeIf(inside);
    }

    /** Changes the real files to what a power cut leaves, which from then on counts as synced. */
    void crash(Random random) throws IOException {
        unsynced.stream().filter(change -> random.nextBoolean()).forEach(synced::putAll);
        List<Path> affected = synced.entrySet().stream()
                .filter(name -> !name.getValue().equals(now.get(name.getKey()))
                        || name.getValue()
                                .filter(content -> !content.isSynced())
                                .isPresent())
                .map(Map.Entry::getKey)
                .toList();
        synced.values().stream().flatMap(Optional::stream).distinct().forEach(content -> content.crash(random));
        for (Path name : affected) {
            restore(name, synced.getOrDefault(name, Optional.empty()));
        }
        for (Path directory : unsyncedDirectories) {
            if (random.nextBoolean()) {
                deleteTree(directory);
            }
        }
        now.clear();
        synced.clear();
        unsynced.clear();
        unsyncedDirectories.clear();
    }

    private void restore(Path name, Optional<Content> content) throws IOException {
        if (!content.equals(now.get(name))) {
            Files.deleteIfExists(name);
        }
        if (content.isPresent() && Files.isDirectory(name.getParent())) {
            Files.write(name, content.get().onDisk());
        }
    }

    static void deleteTree(Path directory) throws IOException {
        try (Stream<Path> tree = Files.exists(directory) ? Files.walk(directory) : Stream.empty()) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
