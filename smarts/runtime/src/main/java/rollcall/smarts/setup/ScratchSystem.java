package rollcall.smarts.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import rollcall.svc.server.SystemDirectory;

/** A system directory that is removed again. */
public final class ScratchSystem implements AutoCloseable {
    public final SystemDirectory directory;
    private boolean kept;

    public ScratchSystem(String purpose) throws IOException {
        directory = new SystemDirectory(Files.createTempDirectory("rollcall-" + purpose + "-"));
    }

    /** Leaves it for someone to look at. */
    public void keep() {
        kept = true;
    }

    @Override
    public void close() throws IOException {
        if (!kept) {
            deleteTree(directory.root());
        }
    }

    /** Deletes a directory with all that is in it, and follows no link. */
    public static void deleteTree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
