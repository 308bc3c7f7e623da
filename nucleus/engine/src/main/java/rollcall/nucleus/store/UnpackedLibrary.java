package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The copy of LMDB that lmdbjava puts into the temporary directory. It would delete that at a normal exit, but not after a signal. */
final class UnpackedLibrary {
    private static final Path MAPPINGS = Path.of("/proc/self/maps");

    /** A process loads the library once, whatever systems it runs. */
    private static final AtomicBoolean SOUGHT = new AtomicBoolean();

    private UnpackedLibrary() {}

    /** Call it when the library is loaded; the process then no longer needs the file. */
    static void delete() {
        if (SOUGHT.getAndSet(true)) {
            return;
        }
        try (Stream<String> lines = Files.lines(MAPPINGS, ISO_8859_1)) {
            Optional<String> mapped = lines.filter(
                            line -> line.contains("/lmdbjava-native-library-") && line.endsWith(".so"))
                    .findFirst();
            if (mapped.isPresent()) {
                Files.deleteIfExists(Path.of(mapped.get().substring(mapped.get().indexOf('/'))));
            }
        } catch (IOException | InvalidPathException e) {
            // Then it stays until the exit.
        }
    }
}
