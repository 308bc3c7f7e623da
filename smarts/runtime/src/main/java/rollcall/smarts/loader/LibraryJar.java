package rollcall.smarts.loader;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import rollcall.operator.cards.Names;
import rollcall.operator.message.Causes;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.program.ProgramFile;
import rollcall.svc.program.ProgramKind;

/** One version of one jar in {@code loadlib/}.  */
final class LibraryJar implements ProgramFile {
    private final Path file;
    private final ApiLoader api;
    private final String library;
    private final List<String> problems = new ArrayList<>();

    /** Class names by program name. */
    private final Map<String, String> programs = new TreeMap<>();

    private boolean readable = true;

    /** Weak, so that programs of one jar share their classes only for as long as any of them is loaded. */
    private WeakReference<JarLoader> loader = new WeakReference<>(null);

    private LibraryJar(Path file, ApiLoader api) {
        this.file = file;
        this.api = api;
        library = String.valueOf(file.getFileName())
                .toUpperCase(Locale.ROOT)
                .replaceFirst("(-[0-9].*)?\\.JAR$", "")
                .replaceAll("[^A-Z0-9$#@-]", "-");
        try {
            new ProgramJar(file).programNames().forEach(this::offer);
        } catch (IOException e) {
            readable = false;
            problems.add(label() + " cannot be read: " + Causes.of(e));
        }
    }

    static ProgramKind kind(ApiLoader api) {
        return new ProgramKind() {
            @Override
            public boolean claims(String fileName) {
                return fileName.toLowerCase(Locale.ROOT).endsWith(".jar");
            }

            @Override
            public ProgramFile read(Path file) {
                return new LibraryJar(file, api);
            }
        };
    }

    private String label() {
        return ProgramFile.labelOf(file);
    }

    /** The jar's name without its version, so that a new version needs no new profile. */
    @Override
    public String library() {
        return library;
    }

    @Override
    public List<String> problems() {
        return problems;
    }

    private void offer(String className, String name) {
        if (!Names.isValid(name)) {
            problems.add(label() + ": " + className + " needs a @ProgramName of 1 to 8 letters or digits");
        } else if (programs.putIfAbsent(name, className) != null) {
            problems.add(label() + ": " + className + " is left out, because another class is called " + name);
        }
    }

    @Override
    public Set<String> programs() {
        return programs.keySet();
    }

    @Override
    public Stream<String> problemsAbout(String name) {
        return problems.stream()
                .filter(problem -> !readable
                        || problem.substring(label().length())
                                .toUpperCase(Locale.ROOT)
                                .contains(name));
    }

    @Override
    public ProgramCode load(String name, boolean afresh) throws IOException {
        try {
            JarLoader classes = afresh ? null : loader.get();
            if (classes == null) {
                classes = new JarLoader(file.getFileName().toString(), new ProgramJar(file), api);
                loader = new WeakReference<>(classes);
            }
            return new ClassCode(classes.loadClass(programs.get(name)));
        } catch (NoSuchMethodException e) {
            throw new IOException("the class needs a constructor without arguments", e);
        } catch (ClassNotFoundException | LinkageError | SecurityException e) {
            throw new IOException(Causes.of(e), e);
        }
    }
}
