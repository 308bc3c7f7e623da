package rollcall.products.racf;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import rollcall.operator.message.NoticeException;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Checksums;
import rollcall.storage.files.Disk;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.FormatHeader;
import rollcall.svc.server.ExclusiveLock;
import rollcall.svc.server.SystemDirectory;

/**
 * The repository on disk, in {@code security/}, which any number of processes may share. Thread-safe.
 *
 * <p>{@code repository} is {@code RCSF}, the format version, the CRC-32C of the rest, and that rest. It is replaced whole.
 * {@code generation} is a counter that every process has mapped, so that each check can see for nothing whether there was a change. It is
 * odd during one.
 */
public final class RepositoryFile {
    private static final FormatHeader FORMAT = new FormatHeader("RCSF", 1);
    private static final Duration LOCK_LIMIT = Duration.ofMinutes(1);
    private static final VarHandle COUNTER = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private record Loaded(long generation, Repository repository) {}

    private final Disk disk;
    private final Path directory;
    private final Path file;
    private final MappedByteBuffer generation;
    private volatile Loaded loaded = new Loaded(-1, new Repository());

    public RepositoryFile(SystemDirectory system) throws IOException {
        disk = system.disk();
        directory = disk.createDirectories(
                system.root().resolve("security"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        file = directory.resolve("repository");
        try (RandomAccessFile counter =
                new RandomAccessFile(directory.resolve("generation").toFile(), "rw")) {
            generation = counter.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
        }
    }

    private long generation() {
        return (long) COUNTER.getVolatile(generation, 0);
    }

    /**
     * The repository as it is stored now. One object is returned until there is a change.
     *
     * @throws NoticeException if the file is damaged or too new
     */
    public Repository current() throws IOException {
        Loaded known = loaded;
        long now = generation();
        if (known.generation() == now && now % 2 == 0) {
            return known.repository();
        }
        if (now % 2 != 0) {
            settle();
        }
        Repository read = read();
        loaded = new Loaded(now, read);
        return read;
    }

    /** A change that was killed has left the counter odd. */
    private void settle() throws IOException {
        try (ExclusiveLock lock =
                ExclusiveLock.tryLock(directory.resolve("lock")).orElse(null)) {
            if (lock != null) {
                COUNTER.setVolatile(generation, 0, (generation() | 1) + 1);
            }
        }
    }

    /** For a file that was put there by hand. */
    public void forget() {
        loaded = new Loaded(-1, new Repository());
    }

    private Repository read() throws IOException {
        if (!Files.exists(file)) {
            return new Repository();
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        if (!FORMAT.read(bytes, file) || bytes.remaining() < Integer.BYTES || bytes.getInt() != Checksums.of(bytes)) {
            throw new IOException(file + " is damaged; put back a copy");
        }
        return Repository.decode(bytes);
    }

    /** Returns when what the action has done to the repository is on disk. If it throws, nothing has changed. */
    public <T> T change(Function<Repository, T> action) throws IOException {
        ExclusiveLock lock = lock();
        try (lock) {
            Repository repository = read();
            byte[] before = repository.encode();
            T result = action.apply(repository);
            byte[] after = repository.encode();
            if (!Arrays.equals(before, after)) {
                write(after);
            }
            return result;
        }
    }

    private ExclusiveLock lock() throws IOException {
        for (long start = System.nanoTime();
                System.nanoTime() - start < LOCK_LIMIT.toNanos();
                LockSupport.parkNanos(2_000_000)) {
            Optional<ExclusiveLock> lock = ExclusiveLock.tryLock(directory.resolve("lock"));
            if (lock.isPresent()) {
                return lock.get();
            }
        }
        throw new IOException("another process has been changing " + file + " for a minute");
    }

    private void write(byte[] body) throws IOException {
        try (AtomicFile replacement = new AtomicFile(disk, file)) {
            OutputStream out = replacement.stream();
            out.write(FORMAT.toBytes());
            out.write(new Encoder().putInt(Checksums.of(body)).toBytes());
            out.write(body);
            long odd = generation() | 1;
            COUNTER.setVolatile(generation, 0, odd);
            try {
                replacement.commit();
            } finally {
                COUNTER.setVolatile(generation, 0, odd + 1);
            }
        }
    }
}
