package rollcall.smarts.loader;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.smarts.message.ProgramMessages.RES0002;
import static rollcall.smarts.message.ProgramMessages.RES0003;
import static rollcall.smarts.message.ProgramMessages.RES0006;
import static rollcall.smarts.message.ProgramMessages.RES0007;
import static rollcall.smarts.message.ProgramMessages.RES0008;
import static rollcall.smarts.message.ProgramMessages.RES0013;
import static rollcall.smarts.message.ProgramMessages.RES0015;
import static rollcall.smarts.message.ProgramMessages.RES0017;
import static rollcall.smarts.message.ProgramMessages.RES0020;
import static rollcall.smarts.message.SystemMessages.ZOS0005;

import java.io.File;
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
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.api.ConversationalProgram;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.link.NativeFunction;

/**
 * The programs of {@code loadlib/}. A resident one is kept until the operator refreshes it. Any other is looked up at each
 * start, so a new or changed file counts at once. Thread-safe.
 */
public final class ProgramLibrary {
    private final Path directory;
    private final ApiLoader api;
    private final int slots;
    private final MessageSink log;
    private final Map<String, LoadedProgram> resident = new ConcurrentSkipListMap<>();
    /** The in-storage directory: programs that are not resident, from the longest unused on. */
    private final Map<String, LoadedProgram> recent = new LinkedHashMap<>(16, 0.75f, true);
    /** Copies that were replaced or dropped while they had users. */
    private final List<LoadedProgram> superseded = new ArrayList<>();

    /** A file of loadlib/ may take the place of one. */
    private final Map<String, LoadedProgram> builtIn = new ConcurrentSkipListMap<>();

    private final Map<List<String>, NativeFunction> functions = new ConcurrentHashMap<>();

    private Map<Path, LibraryFile> files = Map.of();
    private long loads;

    /** @throws NoticeException if the directory is there but cannot be listed */
    public ProgramLibrary(Path directory, ApiLoader api, int slots, MessageSink log) {
        if (Files.exists(directory) && directory.toFile().list() == null) {
            throw new NoticeException(ZOS0005.with(directory.getFileName()));
        }
        this.directory = directory;
        this.api = api;
        this.slots = slots;
        this.log = log;
    }

    /**
     * The present copy of a program, which the caller must {@linkplain LoadedProgram#release release}.
     *
     * @throws NoticeException ABS0011 if it is there but cannot be loaded
     */
    public Optional<LoadedProgram> acquire(String name) {
        Optional<LoadedProgram> program = Optional.ofNullable(resident.get(name))
                .or(() -> fromLoadlib(name))
                .or(() -> Optional.ofNullable(builtIn.get(name)));
        program.ifPresent(LoadedProgram::acquire);
        return program;
    }

    /** See {@link LoadedProgram#library()}. */
    public synchronized Optional<String> libraryOf(String program) {
        return Optional.ofNullable(resident.get(program))
                .map(LoadedProgram::library)
                .or(() -> locate(program).map(file -> file.library));
    }

    public void addBuiltIn(String name, ConversationalProgram program) {
        builtIn.put(name, new LoadedProgram(name, new Code.BuiltIn(program), null));
    }

    /** A function of a user library. */
    public NativeFunction function(String library, String name) throws IOException {
        List<String> key = List.of(library, name);
        NativeFunction function = functions.get(key);
        if (function == null) {
            function = NativeFunction.find(directory, library, name);
            functions.put(key, function);
        }
        return function;
    }

    private synchronized Optional<LoadedProgram> fromLoadlib(String name) {
        Optional<LibraryFile> file = locate(name);
        LoadedProgram known = recent.get(name);
        if (known != null && file.isPresent() && known.source == file.get()) {
            return Optional.of(known);
        }
        supersede(recent.remove(name));
        Optional<LoadedProgram> program = file.map(found -> load(found, name, false));
        program.ifPresent(loaded -> recent.put(name, loaded));
        if (recent.size() > slots) {
            supersede(recent.remove(recent.keySet().iterator().next()));
        }
        return program;
    }

    private LoadedProgram load(LibraryFile file, String name, boolean afresh) {
        LoadedProgram program = new LoadedProgram(name, file.load(name, api, afresh), file);
        loads++;
        return program;
    }

    private Optional<LibraryFile> locate(String name) {
        rescan();
        return newestFirst(files).filter(file -> file.programs().contains(name)).findFirst();
    }

    /** If two files have the same program, the older is most likely a backup. */
    private static Stream<LibraryFile> newestFirst(Map<Path, LibraryFile> files) {
        return files.values().stream()
                .sorted(Comparator.comparing((LibraryFile file) -> file.stamp.modified())
                        .reversed());
    }

    private void rescan() {
        Map<Path, LibraryFile> found = new TreeMap<>();
        File[] listed = directory.toFile().listFiles((parent, name) -> LibraryFile.mayHavePrograms(name));
        for (File file : listed == null ? new File[0] : listed) {
            try {
                LibraryFile.Stamp stamp = LibraryFile.Stamp.of(file.toPath());
                LibraryFile known = files.get(file.toPath());
                found.put(
                        file.toPath(),
                        known != null && known.stamp.equals(stamp) ? known : LibraryFile.of(file.toPath(), stamp));
            } catch (IOException e) {
                // It was removed between the listing and the look at it.
            }
        }
        if (!found.equals(files)) {
            warnAboutNew(found);
            files = found;
        }
    }

    private void warnAboutNew(Map<Path, LibraryFile> found) {
        Map<String, LibraryFile> owners = new HashMap<>();
        for (LibraryFile file : newestFirst(found).toList()) {
            if (!files.containsValue(file)) {
                file.problems.forEach(problem -> log.wto(RCL0005.with(problem)));
            }
            for (String name : file.programs()) {
                LibraryFile owner = owners.putIfAbsent(name, file);
                if (owner != null && !(files.containsValue(file) && files.containsValue(owner))) {
                    log.wto(RCL0005.with(
                            name + " of " + file.label() + " is hidden by that of the newer " + owner.label()));
                }
            }
        }
    }

    /** RES0017, with whatever may explain it. */
    public synchronized Notice notFound(String name) {
        return files.values().stream()
                .flatMap(file -> file.problemsAbout(name))
                .limit(5)
                .reduce(RES0017.with(name), Notice::detail, (a, b) -> a);
    }

    private void supersede(@Nullable LoadedProgram program) {
        if (program != null) {
            superseded.add(program);
        }
        dropUnusedCopies();
    }

    /** Lets go of the old copies whose last user has ended. Call it at intervals. */
    public synchronized void dropUnusedCopies() {
        superseded.removeIf(program -> program.users() == 0);
    }

    /** RESIDENTPAGE. A program that cannot be made resident is reported and left out. */
    public synchronized void loadResident(List<String> names) {
        rescan();
        for (String name : names) {
            try {
                if (resident.containsKey(name)) {
                    log.wto(RES0008.with(name));
                } else {
                    log.wto(RES0006.with(name, quality(makeResident(name, RES0002.with(name), false))));
                }
            } catch (NoticeException e) {
                log.wto(e.notice());
            }
        }
        if (!resident.isEmpty()) {
            int bytes = resident.values().stream()
                    .map(program -> ((ClassCode) program.code()).classLoader())
                    .distinct()
                    .mapToInt(JarLoader::size)
                    .sum();
            log.wto(RES0007.with(resident.size(), (bytes + 1023) >> 10));
        }
    }

    private LoadedProgram makeResident(String name, Notice ifMissing, boolean afresh) {
        LibraryFile file = locate(name).orElseThrow(() -> new NoticeException(ifMissing));
        if (file instanceof NativeFile) {
            throw new NoticeException(RES0003.with(name, "106")
                    .detail("a native program cannot be resident; it is read from its file at each start"));
        }
        LoadedProgram program;
        try {
            program = load(file, name, afresh);
        } catch (NoticeException e) {
            throw new NoticeException(
                    RES0003.with(name, "106").details(e.notice().details()));
        }
        supersede(resident.put(name, program));
        supersede(recent.remove(name));
        return program;
    }

    private static String quality(LoadedProgram program) {
        return program.code() instanceof ClassCode code && code.isReentrant() ? "REENTRANT" : "NOT REENTRANT";
    }

    /** What {@code PGM} does to a resident program. */
    public enum Change {
        LOAD,
        DELETE,
        REFRESH
    }

    /** Returns RES0015, or throws the refusal. */
    public synchronized Notice change(Change change, String name) {
        if (resident.containsKey(name) == (change == Change.LOAD)) {
            throw new NoticeException((change == Change.LOAD ? RES0013 : RES0020).with(name));
        }
        if (change == Change.DELETE) {
            supersede(resident.remove(name));
            return RES0015.with(name, change, "");
        }
        return RES0015.with(
                name, change, "ABOVE " + quality(makeResident(name, RES0017.with(name), change == Change.REFRESH)));
    }

    /** How often a program had to be taken from its file. */
    public synchronized long loads() {
        return loads;
    }

    public synchronized Table display() {
        rescan();
        dropUnusedCopies();
        Table table = new Table("PROGRAM", "STATUS", "USERS", "FILE");
        builtIn.values().forEach(program -> addRow(table, program, "BUILT-IN"));
        resident.values().forEach(program -> addRow(table, program, "RESIDENT"));
        new TreeMap<>(recent).values().forEach(program -> addRow(table, program, "LOADED"));
        superseded.forEach(program -> addRow(table, program, "OLD-COPY"));
        files.values()
                .forEach(file -> file.programs().stream()
                        .filter(name -> !resident.containsKey(name) && !recent.containsKey(name))
                        .forEach(name -> table.add(name, "IN-LOADLIB", 0, file.label())));
        return table;
    }

    private static void addRow(Table table, LoadedProgram program, String status) {
        table.add(program.name(), status, program.users(), program.source == null ? "" : program.source.label());
    }
}
