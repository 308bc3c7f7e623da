package rollcall.storage.files;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import org.jspecify.annotations.Nullable;

/**
 * The real file system. Cancelling a task interrupts its thread, which would close a {@code FileChannel} in the middle of a commit. So
 * bytes go through a stream, and syncs through the blocking methods of an asynchronous channel.
 */
enum LocalDisk implements Disk {
    INSTANCE;

    @Override
    public DiskFile open(Path file) throws IOException {
        AsynchronousFileChannel channel =
                AsynchronousFileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
        try {
            return new LocalFile(file, channel, new FileOutputStream(file.toFile(), true));
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void link(Path link, Path existing) throws IOException {
        Files.createLink(link, existing);
    }

    @Override
    public boolean delete(Path file) throws IOException {
        return Files.deleteIfExists(file);
    }

    @Override
    public void createDirectory(Path directory, FileAttribute<?>... attributes) throws IOException {
        Files.createDirectories(directory, attributes);
    }

    @Override
    public void syncDirectory(Path directory) throws IOException {
        try (AsynchronousFileChannel entries = AsynchronousFileChannel.open(directory)) {
            entries.force(true);
        } catch (IOException e) {
            throw naming(directory, e);
        }
    }

    /** The operating system gives only the cause, such as "No space left on device". */
    private static IOException naming(Path path, IOException failure) {
        return failure instanceof FileSystemException
                ? failure
                : new IOException(path + ": " + failure.getMessage(), failure);
    }

    private static final class LocalFile implements DiskFile {
        private final Path path;
        private final AsynchronousFileChannel channel;
        private final FileOutputStream out;
        private @Nullable RandomAccessFile start;

        LocalFile(Path path, AsynchronousFileChannel channel, FileOutputStream out) {
            this.path = path;
            this.channel = channel;
            this.out = out;
        }

        @Override
        public long size() throws IOException {
            return channel.size();
        }

        @Override
        public void append(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                throw naming(path, e);
            }
        }

        @Override
        public void overwrite(byte[] bytes) throws IOException {
            try {
                if (start == null) {
                    start = new RandomAccessFile(path.toFile(), "rw");
                }
                start.seek(0);
                start.write(bytes);
            } catch (IOException e) {
                throw naming(path, e);
            }
        }

        @Override
        public void truncate(long length) throws IOException {
            try {
                channel.truncate(length);
            } catch (IOException e) {
                throw naming(path, e);
            }
        }

        @Override
        public void sync() throws IOException {
            try {
                channel.force(false);
            } catch (IOException e) {
                throw naming(path, e);
            }
        }

        @Override
        public void close() throws IOException {
            try (channel;
                    out) {
                if (start != null) {
                    start.close();
                }
            }
        }
    }
}
