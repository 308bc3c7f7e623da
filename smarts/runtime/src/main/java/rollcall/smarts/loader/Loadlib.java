package rollcall.smarts.loader;

import static rollcall.operator.console.ConsoleMessages.RCL0005;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import rollcall.operator.message.MessageSink;
import rollcall.svc.program.ProgramKind;

/**
 * Knows which file of {@code loadlib/} has which program, at a cost that does not grow with the number of files. Thread-safe.
 *
 * <p>A file that is added, removed or renamed changes the directory, and one that is overwritten changes itself. So a lookup
 * checks the directory, the files that have the program, and the newest few, which are those that somebody is working on. It
 * reads the directory again if one of them has changed, or if no file has the program. Only an old file that is overwritten to
 * take a program over from another has to wait for {@link #checkAll()}.
 */
final class Loadlib {
    private static final int NEWEST_CHECKED = 8;

    /** A second change within one tick of the file system's clock leaves the directory's time as it was. */
    private static final Duration FINE_TICK = Duration.ofMillis(50);

    private static final Duration COARSE_TICK = Duration.ofSeconds(2);

    /**
     * @param owners by program, the files that have it, the newest first
     * @param settled whether any later change of the directory will show in its stamp
     */
    private record Listing(
            Optional<LibraryFile.Stamp> directory,
            boolean settled,
            Map<Path, LibraryFile> files,
            Map<String, List<LibraryFile>> owners,
            List<LibraryFile> newest) {
        List<LibraryFile> ownersOf(String program) {
            return owners.getOrDefault(program, List.of());
        }
    }

    private final Path directory;
    private final List<ProgramKind> kinds = new CopyOnWriteArrayList<>();
    private final MessageSink log;
    private volatile Listing listing = new Listing(Optional.empty(), false, Map.of(), Map.of(), List.of());
    private volatile boolean outdated;

    Loadlib(Path directory, MessageSink log) {
        this.directory = directory;
        this.log = log;
    }

    void add(ProgramKind kind) {
        kinds.add(kind);
        outdated = true;
    }

    /**
     * The file that has a program. If two have it, the older is most likely a backup.
     *
     * @param expected whether its absence would be an error, which is worth a look at every file
     */
    Optional<LibraryFile> locate(String program, boolean expected) {
        Listing known = listing;
        List<LibraryFile> owners = known.ownersOf(program);
        boolean current = known.settled
                && !outdated
                && !(expected && owners.isEmpty())
                && LibraryFile.Stamp.of(directory).equals(known.directory)
                && known.newest.stream().noneMatch(LibraryFile::hasChanged)
                && owners.stream().noneMatch(owner -> !known.newest.contains(owner) && owner.hasChanged());
        return (current ? owners : scan().ownersOf(program)).stream().findFirst();
    }

    /** Looks at every file, and reads none. Call it at intervals. */
    void checkAll() {
        if (listing.files.values().stream().anyMatch(LibraryFile::hasChanged)) {
            outdated = true;
        }
    }

    /** The files as of the last lookup, by name. */
    Collection<LibraryFile> known() {
        return listing.files.values();
    }

    /** The files as they are now, by name. */
    Collection<LibraryFile> present() {
        return scan().files.values();
    }

    private synchronized Listing scan() {
        Listing before = listing;
        // Until the new listing stands, other lookups must wait for it rather than trust the old one.
        listing = new Listing(before.directory, false, before.files, before.owners, before.newest);
        outdated = false;
        Optional<LibraryFile.Stamp> stamp = LibraryFile.Stamp.of(directory);
        boolean settled = stamp.map(Loadlib::isSettled).orElse(true);
        Map<Path, LibraryFile> files = new TreeMap<>();
        for (String name : Objects.requireNonNullElse(directory.toFile().list(), new String[0])) {
            Path path = directory.resolve(name);
            read(path, before.files.get(path)).ifPresent(file -> files.put(path, file));
        }
        List<LibraryFile> newestFirst = files.values().stream()
                .sorted(Comparator.comparing((LibraryFile file) -> file.stamp.modified())
                        .reversed())
                .toList();
        Listing found = new Listing(
                stamp,
                settled,
                files,
                ownersIn(newestFirst, new HashSet<>(before.files.values())),
                newestFirst.subList(0, Math.min(NEWEST_CHECKED, newestFirst.size())));
        listing = found;
        return found;
    }

    private static boolean isSettled(LibraryFile.Stamp stamp) {
        Instant changed = stamp.modified().toInstant();
        return Duration.between(changed, Instant.now())
                        .abs()
                        .compareTo(changed.equals(changed.truncatedTo(ChronoUnit.SECONDS)) ? COARSE_TICK : FINE_TICK)
                > 0;
    }

    /** Empty for a file of no known kind, and for one that has just been removed. */
    private Optional<LibraryFile> read(Path path, @Nullable LibraryFile known) {
        return kinds.stream()
                .filter(kind -> kind.claims(String.valueOf(path.getFileName())))
                .findFirst()
                .flatMap(kind -> LibraryFile.Stamp.of(path)
                        .map(stamp -> known != null && known.stamp.equals(stamp)
                                ? known
                                : new LibraryFile(path, stamp, kind.read(path))));
    }

    /** Also warns of what is wrong with the files that are not among the old ones. */
    private Map<String, List<LibraryFile>> ownersIn(List<LibraryFile> newestFirst, Set<LibraryFile> old) {
        Map<String, List<LibraryFile>> owners = new HashMap<>();
        for (LibraryFile file : newestFirst) {
            if (!old.contains(file)) {
                file.content.problems().forEach(problem -> log.wto(RCL0005.with(problem)));
            }
            for (String name : file.content.programs()) {
                List<LibraryFile> have = owners.computeIfAbsent(name, any -> new ArrayList<>(1));
                if (!have.isEmpty() && !(old.contains(file) && old.contains(have.get(0)))) {
                    log.wto(RCL0005.with(name + " of " + file.label() + " is hidden by that of the newer "
                            + have.get(0).label()));
                }
                have.add(file);
            }
        }
        return owners;
    }
}
