package rollcall.smarts.loader;

import static rollcall.smarts.message.ProgramMessages.ABS0011;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import rollcall.operator.cards.Names;
import rollcall.operator.message.Causes;
import rollcall.operator.message.NoticeException;

/** One version of one jar in {@code loadlib/}. Guarded by the library. */
final class LibraryJar extends LibraryFile {
    /** Class names by program name. */
    private final Map<String, String> programs = new TreeMap<>();

    private boolean readable = true;

    /** Weak, so that programs of one jar share their classes only for as long as any of them is loaded. */
    private WeakReference<JarLoader> loader = new WeakReference<>(null);

    LibraryJar(Path file, Stamp stamp) {
        super(file, stamp);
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

    @Override
    Set<String> programs() {
        return programs.keySet();
    }

    @Override
    Stream<String> problemsAbout(String name) {
        return problems.stream()
                .filter(problem -> !readable
                        || problem.substring(label().length())
                                .toUpperCase(Locale.ROOT)
                                .contains(name));
    }

    @Override
    Code load(String name, ApiLoader api, boolean afresh) {
        try {
            JarLoader classes = afresh ? null : loader.get();
            if (classes == null) {
                classes = new JarLoader(file.getFileName().toString(), new ProgramJar(file), api);
                loader = new WeakReference<>(classes);
            }
            return new ClassCode(classes.loadClass(programs.get(name)));
        } catch (NoSuchMethodException e) {
            throw new NoticeException(
                    ABS0011.with(name).detail(label() + ": the class needs a constructor without arguments"));
        } catch (IOException | ClassNotFoundException | LinkageError | SecurityException e) {
            throw new NoticeException(ABS0011.with(name).detail(label() + ": " + Causes.of(e)));
        }
    }
}
