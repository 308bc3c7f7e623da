package rollcall.smarts.loader;

import static rollcall.smarts.message.ProgramMessages.ABS0011;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import rollcall.operator.cards.Names;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;

/** One version of one jar in {@code loadlib/}. Guarded by the library. */
final class LibraryJar {
    /** Tells one version of a file from the next. */
    record Stamp(FileTime modified, long size, String identity) {
        static Stamp of(Path file) throws IOException {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(attributes.lastModifiedTime(), attributes.size(), String.valueOf(attributes.fileKey()));
        }
    }

    final Path file;
    final Stamp stamp;
    /** Class names by program name. */
    final Map<String, String> programs = new TreeMap<>();
    /** Why it, or a program in it, cannot be used. */
    final List<String> problems = new ArrayList<>();

    private boolean readable = true;

    /** Weak, so that programs of one jar share their classes only for as long as any of them is loaded. */
    private WeakReference<JarLoader> loader = new WeakReference<>(null);

    LibraryJar(Path file, Stamp stamp) {
        this.file = file;
        this.stamp = stamp;
        try {
            new ProgramJar(file).programNames().forEach(this::offer);
        } catch (IOException e) {
            readable = false;
            problems.add(label() + " cannot be read: " + Causes.of(e));
        }
    }

    private void offer(String className, String name) {
        if (!Names.isValid(name)) {
            problems.add(label() + ": " + className + " needs a @ProgramName of 1 to 8 letters or digits");
        } else if (programs.putIfAbsent(name, className) != null) {
            problems.add(label() + ": " + className + " is left out, because another class is called " + name);
        }
    }

    /** The problems that could be why a program of this name is missing. */
    Stream<String> problemsAbout(String name) {
        return problems.stream()
                .filter(problem -> !readable
                        || problem.substring(label().length())
                                .toUpperCase(Locale.ROOT)
                                .contains(name));
    }

    String label() {
        return "loadlib/" + file.getFileName();
    }

    /**
     * @param afresh whether to read the jar again even if its classes are loaded
     * @throws NoticeException ABS0011
     */
    LoadedProgram load(String name, ApiLoader api, boolean afresh) {
        try {
            JarLoader classes = afresh ? null : loader.get();
            if (classes == null) {
                classes = new JarLoader(file.getFileName().toString(), new ProgramJar(file), api);
                loader = new WeakReference<>(classes);
            }
            return new LoadedProgram(name, classes.loadClass(programs.get(name)), this);
        } catch (NoSuchMethodException e) {
            throw new NoticeException(
                    ABS0011.with(name).detail(label() + ": the class needs a constructor without arguments"));
        } catch (IOException | ClassNotFoundException | LinkageError | SecurityException e) {
            throw new NoticeException(ABS0011.with(name).detail(label() + ": " + Causes.of(e)));
        }
    }
}
