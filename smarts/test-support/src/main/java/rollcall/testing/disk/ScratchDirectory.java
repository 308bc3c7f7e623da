package rollcall.testing.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary directory for one try of a property test, where JUnit's {@code @TempDir} does not work. */
public record ScratchDirectory(Path path) implements AutoCloseable {
    public static ScratchDirectory create() throws IOException {
        return new ScratchDirectory(Files.createTempDirectory("rollcall-disk-"));
    }

    @Override
    public void close() throws IOException {
        Names.deleteTree(path);
    }
}
