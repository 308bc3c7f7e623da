package rollcall.storage.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;

/**
 * The writes that must survive a power cut. A disk is passed in like the clock, so that a test can cut the power. Reading needs no
 * disk, because every change is visible in the file system at once.
 *
 * <p>The content of a file survives after {@link DiskFile#sync()}. The name of a file or directory, and its removal, survive after
 * {@link #syncDirectory} of its parent. Any thread may call a disk, and an interrupt does not end an operation.
 */
public interface Disk {
    /** The file system of this machine. */
    static Disk local() {
        return LocalDisk.INSTANCE;
    }

    /** Opens a file for appending, and creates it if it is missing. */
    DiskFile open(Path file) throws IOException;

    /** Gives a file another name in its directory, in one step. A file of that name is replaced. */
    void rename(Path from, Path to) throws IOException;

    /** Gives an existing file a second name. */
    void link(Path link, Path existing) throws IOException;

    /** Returns whether the file existed. */
    boolean delete(Path file) throws IOException;

    /** Creates a directory in one that exists, unless it is there already. */
    void createDirectory(Path directory, FileAttribute<?>... attributes) throws IOException;

    void syncDirectory(Path directory) throws IOException;

    /** Syncs the content of a file that the caller does not have open. */
    default void syncFile(Path file) throws IOException {
        try (DiskFile written = open(file)) {
            written.sync();
        }
    }

    /**
     * Runs the commit of a library that writes a file itself, such as LMDB. The commit must leave the file whole whenever the power
     * fails, and must return only when it is on disk.
     */
    default void commitInPlace(Path file, Runnable commit) throws IOException {
        commit.run();
    }

    /** Creates a directory and its missing parents, and returns the directory when their names are on disk. */
    default Path createDirectories(Path directory, FileAttribute<?>... attributes) throws IOException {
        if (!Files.isDirectory(directory)) {
            Path parent = createDirectories(directoryOf(directory), attributes);
            createDirectory(directory, attributes);
            try {
                syncDirectory(parent);
            } catch (IOException e) {
                // Or the next attempt would take the directory for being on disk.
                directory.toFile().delete();
                throw e;
            }
        }
        return directory;
    }

    /** The directory that holds the name of a file. */
    static Path directoryOf(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }
}
