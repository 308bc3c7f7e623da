package rollcall.svc.program;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One version of one file in {@code loadlib/}. Only one thread at a time loads from it; any may call the rest. */
public interface ProgramFile {
    /** What messages call a file of {@code loadlib/}. */
    static String labelOf(Path file) {
        return "loadlib/" + file.getFileName();
    }

    Set<String> programs();

    /** The library in the names of security's resources. */
    String library();

    /** Why the file, or a program in it, cannot be used. The operator is told once. */
    List<String> problems();

    /** What could be the reason why a program of this name is missing. */
    Stream<String> problemsAbout(String name);

    /** Why its programs cannot be resident, if they cannot. */
    default Optional<String> whyNotResident() {
        return Optional.empty();
    }

    /**
     * @param afresh whether to read the file again even if it is loaded
     * @throws IOException with the cause in words for the user
     */
    ProgramCode load(String name, boolean afresh) throws IOException;
}
