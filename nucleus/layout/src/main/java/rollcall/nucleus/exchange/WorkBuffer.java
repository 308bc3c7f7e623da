package rollcall.nucleus.exchange;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.ChunkStream;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.sort.ExternalSort;
import rollcall.operator.message.Causes;
import rollcall.storage.files.Bytes;

/**
 * Bytes that may be too many for the heap. All but the last mebibyte wait in a work file that has no name, in the folder for temporary
 * files. For one thread.
 */
public final class WorkBuffer extends OutputStream {
    private static final int HEAP_BYTES = 1 << 20;

    /** A part of the buffer. */
    record Range(long from, long to) {
        long length() {
            return to - from;
        }
    }

    private final Path directory = Path.of(System.getProperty("java.io.tmpdir"));
    private final Bytes tail = new Bytes(256);
    private @Nullable FileChannel file;
    private long inFile;

    public long size() {
        return inFile + tail.size();
    }

    /** Forgets the contents. The work file is kept for the next ones. */
    void clear() {
        inFile = 0;
        tail.cutTo(0);
    }

    @Override
    public void write(int value) throws IOException {
        tail.write(value);
        spillIfFull();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int at = tail.extend(length);
        System.arraycopy(bytes, offset, tail.array(), at, length);
        spillIfFull();
    }

    private void spillIfFull() throws IOException {
        if (tail.size() < HEAP_BYTES) {
            return;
        }
        try {
            file = file == null ? ExternalSort.workFile(directory) : file;
            for (ByteBuffer bytes = ByteBuffer.wrap(tail.array(), 0, tail.size()); bytes.hasRemaining(); ) {
                inFile += file.write(bytes, inFile);
            }
        } catch (IOException e) {
            throw new IOException("a work file in " + directory + " cannot be written: " + Causes.of(e), e);
        }
        tail.cutTo(0);
    }

    /** At most {@code count} bytes from an offset on. */
    byte[] read(long offset, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(count, size() - offset));
        while (bytes.hasRemaining() && offset + bytes.position() < inFile) {
            // The file may go on with earlier contents.
            bytes.limit((int) Math.min(bytes.capacity(), inFile - offset));
            if (requireNonNull(file).read(bytes, offset + bytes.position()) < 0) {
                throw new EOFException("a work file in " + directory + " has been cut short");
            }
        }
        if (bytes.limit(bytes.capacity()).hasRemaining()) {
            bytes.put(tail.array(), (int) (offset + bytes.position() - inFile), bytes.remaining());
        }
        return bytes.array();
    }

    InputStream open(Range range) {
        return new ChunkStream(at ->
                read(range.from() + at, (int) Math.min(LargeValues.SEGMENT_BYTES, range.length() - at)));
    }

    /** Streams what has been written so far. */
    InputStream open() {
        return open(new Range(0, size()));
    }

    void writeTo(OutputStream out) throws IOException {
        if (inFile == 0) {
            out.write(tail.array(), 0, tail.size());
        } else {
            open().transferTo(out);
        }
    }

    /** The segment of a large object that begins at an offset. The last one of a value may have other bytes after it. */
    public byte[] segmentAt(long offset) {
        try {
            return read(offset, LargeValues.SEGMENT_BYTES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
