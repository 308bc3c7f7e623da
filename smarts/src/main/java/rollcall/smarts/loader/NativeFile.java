package rollcall.smarts.loader;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.operator.cards.Names;
import rollcall.svc.link.NativeFunction;

/** A module {@code NAME.so}, or an executable {@code NAME}, which is the program of that name. */
final class NativeFile extends LibraryFile {
    private static final String MODULE = ".so";

    private final String name;

    NativeFile(Path file, Stamp stamp) {
        super(file, stamp);
        name = file.getFileName().toString().replace(MODULE, "").toUpperCase(Locale.ROOT);
        if (!Names.isValid(name) && isRunnable()) {
            problems.add(label() + " cannot be started from a terminal: a name has 1 to 8 letters or digits");
        }
    }

    static boolean isOne(String fileName) {
        return fileName.matches("[^.]+(\\.so)?") && !NativeFunction.isLibrary(fileName);
    }

    private boolean isRunnable() {
        return stamp.executable() || file.toString().endsWith(MODULE);
    }

    @Override
    Set<String> programs() {
        return problems.isEmpty() && isRunnable() ? Set.of(name) : Set.of();
    }

    @Override
    Stream<String> problemsAbout(String wanted) {
        return name.equals(wanted)
                ? Stream.of(label() + " is not executable")
                : problems.stream().filter(any -> name.startsWith(wanted));
    }

    @Override
    Code load(String wanted, ApiLoader api, boolean afresh) {
        return new Code.Native(file);
    }
}
