package rollcall.storage.roll;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.BitSet;

/** A scratch file of fixed size, in which each image takes adjacent blocks. Thread-safe. */
final class RollDataSet implements AutoCloseable {
    static final int BLOCK_BYTES = 1024;
    static final long NO_SPACE = -1;

    private final Path path;
    // Not a channel: interrupting a cancelled program's Java thread would close one for everybody.
    private final RandomAccessFile file;
    private final int blocks;
    private final BitSet used = new BitSet();
    private int lowestFree;

    RollDataSet(Path path, long sizeBytes) throws IOException {
        this.path = path;
        blocks = (int) (sizeBytes / BLOCK_BYTES);
        Files.deleteIfExists(path);
        Files.createFile(path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    /** Returns the offset of room for {@code length} bytes, or {@link #NO_SPACE}. */
    synchronized long allocate(int length) {
        int wanted = blocksFor(length);
        lowestFree = used.nextClearBit(lowestFree);
        int start = lowestFree;
        while (start <= blocks - wanted) {
            int end = used.nextSetBit(start);
            if (end < 0 || end - start >= wanted) {
                used.set(start, start + wanted);
                return (long) start * BLOCK_BYTES;
            }
            start = used.nextClearBit(end);
        }
        return NO_SPACE;
    }

    synchronized void free(long offset, int length) {
        int start = (int) (offset / BLOCK_BYTES);
        used.clear(start, start + blocksFor(length));
        lowestFree = Math.min(lowestFree, start);
    }

    synchronized void write(long offset, byte[] image) throws IOException {
        file.seek(offset);
        file.write(image);
    }

    synchronized void read(long offset, byte[] image) throws IOException {
        file.seek(offset);
        file.readFully(image);
    }

    synchronized long bytesInUse() {
        return (long) used.cardinality() * BLOCK_BYTES;
    }

    private static int blocksFor(int length) {
        return (length + BLOCK_BYTES - 1) / BLOCK_BYTES;
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
        Files.deleteIfExists(path);
    }
}
