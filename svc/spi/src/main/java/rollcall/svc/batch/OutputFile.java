package rollcall.svc.batch;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file that keeps what it has until {@link #commit()}. A device or pipe is written at once. What a kill leaves, the next writer deletes. */
final class OutputFile implements AutoCloseable {
    private final Path target;
    private final Path written;
    private final boolean append;
    private final FileOutputStream file;
    private final OutputStream stream;

    OutputFile(Path path, boolean append) throws IOException {
        boolean ordinary = Files.isRegularFile(path);
        if (Files.isDirectory(path) || !Files.isDirectory(path.toAbsolutePath().resolveSibling(""))) {
            throw new IOException(
                    path + (Files.isDirectory(path) ? ": it is a directory" : ": its directory does not exist"));
        }
        target = ordinary ? path.toRealPath() : path;
        written = ordinary || !Files.exists(path) ? partOf(target) : target;
        this.append = append;
        file = new FileOutputStream(written.toFile());
        stream = new BufferedOutputStream(file, 64 << 10);
        if (ordinary) {
            Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
        }
    }

    /** Its name has the id of this process. */
    private static Path partOf(Path target) throws IOException {
        Pattern part = Pattern.compile("\\.rollcall-([0-9]{1,9})-[0-9a-f-]{36}\\.part");
        try (Stream<Path> siblings = Files.list(target.toAbsolutePath().resolveSibling(""))) {
            siblings.filter(file -> part.matcher(file.getFileName().toString())
                            .results()
                            .anyMatch(name -> ProcessHandle.of(Long.parseLong(name.group(1)))
                                    .isEmpty()))
                    .forEach(file -> file.toFile().delete());
        }
        return target.resolveSibling(".rollcall-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID() + ".part");
    }

    OutputStream stream() {
        return stream;
    }

    /** Returns when it is on disk. */
    void commit() throws IOException {
        stream.flush();
        if (written.equals(target)) {
            return;
        }
        if (append) {
            try (FileOutputStream end = new FileOutputStream(target.toFile(), true)) {
                Files.copy(written, end);
                end.getFD().sync();
            }
        } else {
            file.getFD().sync();
            Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
            // Unlike a FileChannel, this is not closed by the interrupt of a cancel.
            try (AsynchronousFileChannel entries =
                    AsynchronousFileChannel.open(target.toAbsolutePath().resolveSibling(""))) {
                entries.force(true);
            }
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
        if (!written.equals(target)) {
            Files.deleteIfExists(written);
        }
    }
}
