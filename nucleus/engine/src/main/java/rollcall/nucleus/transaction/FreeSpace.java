package rollcall.nucleus.transaction;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;

/** The room on a database's disk. Asking the system costs more than an update, so an ample answer is trusted for a while. */
final class FreeSpace {
    private static final int USES = 64;

    private final FileStore disk;
    private final long minimum;
    private long usable;
    private int trusted;

    FreeSpace(Path directory, long minimum) throws IOException {
        disk = Files.getFileStore(directory);
        this.minimum = minimum;
    }

    /** Whether the minimum is left after so many more bytes. */
    boolean allows(long bytes) {
        if (--trusted < 0 || usable / 2 - bytes < minimum) {
            try {
                usable = disk.getUsableSpace();
            } catch (IOException e) {
                // Whatever is wrong with the disk, the next write will say.
                usable = Long.MAX_VALUE;
            }
            trusted = USES;
        }
        return usable - bytes >= minimum;
    }

    long usable() {
        return usable;
    }
}
