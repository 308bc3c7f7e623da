package rollcall.storage.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * New content for a file, which keeps its old content until {@link #commit()}. After a kill or a power cut the file has either, whole.
 * The new content gathers in a hidden file beside it, and the next writer in that directory deletes what a dead process has left. For
 * one thread.
 */
public final class AtomicFile implements Closeable {
    /** The name of a hidden file has the id of the process that writes it. */
    private static final Pattern PART = Pattern.compile("\\.rollcall-([0-9]{1,9})-[0-9a-f-]{36}\\.part");

    private final Disk disk;
    private final Path target;
    private final Path part;
    private final DiskFile file;
    private final OutputStream stream;
    private boolean renamed;

    /** If the path is a symbolic link, the file that it leads to is replaced. The permissions stay. */
    public AtomicFile(Disk disk, Path path) throws IOException {
        if (Files.isDirectory(path) || !Files.isDirectory(Disk.directoryOf(path))) {
            throw new IOException(
                    path + (Files.isDirectory(path) ? ": it is a directory" : ": its directory does not exist"));
        }
        boolean exists = Files.isRegularFile(path);
        this.disk = disk;
        target = exists ? path.toRealPath() : path;
        deleteAbandonedParts(Disk.directoryOf(target));
        part = target.resolveSibling(".rollcall-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID() + ".part");
        file = disk.open(part);
        stream = file.newStream();
        if (exists) {
            Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
        }
    }

    /** Gives a file new content, wholly or not at all, and returns when that is on disk. */
    public static void replace(Disk disk, Path path, byte[] content) throws IOException {
        try (AtomicFile file = new AtomicFile(disk, path)) {
            file.stream.write(content);
            file.commit();
        }
    }

    private static void deleteAbandonedParts(Path directory) throws IOException {
        try (Stream<Path> siblings = Files.list(directory)) {
            siblings.filter(AtomicFile::isAbandoned)
                    .forEach(file -> file.toFile().delete());
        }
    }

    private static boolean isAbandoned(Path file) {
        Matcher name = PART.matcher(file.getFileName().toString());
        return name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }

    public OutputStream stream() {
        return stream;
    }

    /** Puts the new content in the place of the old, and returns when that is on disk. */
    public void commit() throws IOException {
        stream.flush();
        file.sync();
        disk.rename(part, target);
        renamed = true;
        disk.syncDirectory(Disk.directoryOf(target));
    }

    /** Commits the old content with the new after it. That copies the old, and the caller keeps other writers away meanwhile. */
    public void commitByAppending() throws IOException {
        stream.flush();
        try (AtomicFile both = new AtomicFile(disk, target)) {
            if (Files.exists(target)) {
                Files.copy(target, both.stream);
            }
            Files.copy(part, both.stream);
            both.commit();
        }
    }

    /** Drops the new content unless it was committed. */
    @Override
    public void close() throws IOException {
        file.close();
        if (!renamed) {
            disk.delete(part);
        }
    }
}
