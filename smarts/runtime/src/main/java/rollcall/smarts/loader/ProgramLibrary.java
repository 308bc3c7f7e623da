package rollcall.smarts.loader;

import static rollcall.smarts.message.ProgramMessages.ABS0011;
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

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.link.NativeFunction;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.program.ProgramKind;

/**
 * The programs of {@code loadlib/}. A resident one is kept until the operator refreshes it. Any other is looked up at each
 * start, so a new or changed file counts at once. Thread-safe.
 */
public final class ProgramLibrary {
    private final Path directory;
    private final Loadlib loadlib;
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

    private long loads;

    /** @throws NoticeException if the directory is there but cannot be listed */
    public ProgramLibrary(Path directory, ApiLoader api, int slots, MessageSink log) {
        if (Files.exists(directory) && directory.toFile().list() == null) {
            throw new NoticeException(ZOS0005.with(directory.getFileName()));
        }
        this.directory = directory;
        loadlib = new Loadlib(directory, log);
        loadlib.add(LibraryJar.kind(api));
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
                .or(() -> copyFrom(loadlib.locate(name, !builtIn.containsKey(name)), name))
                .or(() -> Optional.ofNullable(builtIn.get(name)));
        program.ifPresent(LoadedProgram::acquire);
        return program;
    }

    /** See {@link LoadedProgram#library()}. */
    public Optional<String> libraryOf(String program) {
        return Optional.ofNullable(resident.get(program))
                .map(LoadedProgram::library)
                .or(() -> loadlib.locate(program, true).map(file -> file.content.library()));
    }

    public void addBuiltIn(String name, ProgramCode code) {
        builtIn.put(name, new LoadedProgram(name, code, null));
    }

    /** Makes the library know another kind of file, beside jars. */
    public void addKind(ProgramKind kind) {
        loadlib.add(kind);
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

    private synchronized Optional<LoadedProgram> copyFrom(Optional<LibraryFile> file, String name) {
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
        try {
            LoadedProgram program = new LoadedProgram(name, file.content.load(name, afresh), file);
            loads++;
            return program;
        } catch (IOException e) {
            throw new NoticeException(ABS0011.with(name).detail(file.label() + ": " + Causes.of(e)));
        }
    }

    /** RES0017, with whatever may explain it. */
    public Notice notFound(String name) {
        return loadlib.known().stream()
                .flatMap(file -> file.content.problemsAbout(name))
                .limit(5)
                .reduce(RES0017.with(name), Notice::detail, (a, b) -> a);
    }

    private void supersede(@Nullable LoadedProgram program) {
        if (program != null) {
            superseded.add(program);
        }
        dropUnusedCopies();
    }

    /** Lets go of the old copies whose last user has ended, and looks for changed files. Call it at intervals. */
    public void housekeep() {
        dropUnusedCopies();
        loadlib.checkAll();
    }

    private synchronized void dropUnusedCopies() {
        superseded.removeIf(program -> program.users() == 0);
    }

    /** RESIDENTPAGE. A program that cannot be made resident is reported and left out. */
    public synchronized void loadResident(List<String> names) {
        loadlib.present();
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
                    .flatMap(program ->
                            program.code() instanceof ClassCode code ? Stream.of(code.classLoader()) : Stream.empty())
                    .distinct()
                    .mapToInt(JarLoader::size)
                    .sum();
            log.wto(RES0007.with(resident.size(), (bytes + 1023) >> 10));
        }
    }

    private LoadedProgram makeResident(String name, Notice ifMissing, boolean afresh) {
        LibraryFile file = loadlib.locate(name, true).orElseThrow(() -> new NoticeException(ifMissing));
        file.content.whyNotResident().ifPresent(reason -> {
            throw new NoticeException(RES0003.with(name, "106").detail(reason));
        });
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
        return program.code().isReentrant() ? "REENTRANT" : "NOT REENTRANT";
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
        Collection<LibraryFile> files = loadlib.present();
        dropUnusedCopies();
        Table table = new Table("PROGRAM", "STATUS", "USERS", "FILE");
        builtIn.values().forEach(program -> addRow(table, program, "BUILT-IN"));
        resident.values().forEach(program -> addRow(table, program, "RESIDENT"));
        new TreeMap<>(recent).values().forEach(program -> addRow(table, program, "LOADED"));
        superseded.forEach(program -> addRow(table, program, "OLD-COPY"));
        files.forEach(file -> file.content.programs().stream()
                .filter(name -> !resident.containsKey(name) && !recent.containsKey(name))
                .forEach(name -> table.add(name, "IN-LOADLIB", 0, file.label())));
        return table;
    }

    private static void addRow(Table table, LoadedProgram program, String status) {
        table.add(program.name(), status, program.users(), program.source == null ? "" : program.source.label());
    }
}
