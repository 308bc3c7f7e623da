package rollcall.svc.server;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A lock on a file that the operating system gives up when its process ends, so that a kill leaves nothing to clean up. */
public final class ExclusiveLock implements AutoCloseable {
    /**
     * The files locked by this process. It has to be static: closing any descriptor of a file drops the whole process's lock
     * on it, so a second system in this JVM must not even open the file.
     */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final RandomAccessFile file;
    private boolean released;

    private ExclusiveLock(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    /** Empty if somebody has the lock. */
    public static Optional<ExclusiveLock> tryLock(Path lockFile) throws IOException {
        Path path = lockFile.toAbsolutePath().resolveSibling("").toRealPath().resolve(lockFile.getFileName());
        if (!HELD.add(path)) {
            return Optional.empty();
        }
        ExclusiveLock lock = null;
        try {
            RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
            if (file.getChannel().tryLock() == null) {
                file.close();
            } else {
                lock = new ExclusiveLock(path, file);
            }
            return Optional.ofNullable(lock);
        } finally {
            if (lock == null) {
                HELD.remove(path);
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (!released) {
            released = true;
            file.close();
            HELD.remove(path);
        }
    }
}
