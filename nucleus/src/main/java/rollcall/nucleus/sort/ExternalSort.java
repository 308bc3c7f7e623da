package rollcall.nucleus.sort;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Sorts byte strings, unsigned, in a fixed amount of heap. What does not fit waits in a file that has no name. For one thread. */
public final class ExternalSort implements AutoCloseable {
    private static final int MEMORY_BYTES = 8 << 20;
    private static final int OVERHEAD_BYTES = 32;
    private static final int MAX_BUFFER_BYTES = 64 << 10;

    private final Path directory;
    private final int memoryBytes;
    private final List<byte[]> items = new ArrayList<>();
    private final List<Long> runEnds = new ArrayList<>();
    private final PriorityQueue<Run> runs =
            new PriorityQueue<>((one, other) -> Arrays.compareUnsigned(one.head, other.head));
    private @Nullable FileChannel file;
    private long bytes;
    /** Of the next item in memory, once reading has begun. */
    private int at = -1;

    /** @param directory where to wait */
    public ExternalSort(Path directory) {
        this(directory, MEMORY_BYTES);
    }

    ExternalSort(Path directory, int memoryBytes) {
        this.directory = directory;
        this.memoryBytes = memoryBytes;
    }

    /** Not after {@link #next()}. */
    public void add(byte[] item) throws IOException {
        items.add(item);
        bytes += item.length + OVERHEAD_BYTES;
        if (bytes > memoryBytes) {
            spill();
        }
    }

    /** One that has no name, and so goes even after a kill. */
    public static FileChannel workFile(Path directory) throws IOException {
        return FileChannel.open(
                Files.createTempFile(directory, "work-", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    private void spill() throws IOException {
        if (file == null) {
            file = workFile(directory);
        }
        items.sort(Arrays::compareUnsigned);
        ByteBuffer run = ByteBuffer.allocate(
                items.stream().mapToInt(item -> Integer.BYTES + item.length).sum());
        items.forEach(item -> run.putInt(item.length).put(item));
        for (run.flip(); run.hasRemaining(); ) {
            file.write(run);
        }
        runEnds.add(file.position());
        items.clear();
        bytes = 0;
    }

    /** The lowest that is left; null at the end. */
    public byte @Nullable [] next() throws IOException {
        if (at < 0) {
            beginReading();
        }
        Run run = runs.poll();
        if (run == null) {
            return at < items.size() ? items.get(at++) : null;
        }
        byte[] item = run.head;
        requeue(run);
        return item;
    }

    private void beginReading() throws IOException {
        at = 0;
        if (runEnds.isEmpty()) {
            items.sort(Arrays::compareUnsigned);
            return;
        }
        spill();
        int bufferBytes = Math.max(256, Math.min(MAX_BUFFER_BYTES, memoryBytes / runEnds.size()));
        for (int i = 0; i < runEnds.size(); i++) {
            requeue(new Run(i == 0 ? 0 : runEnds.get(i - 1), runEnds.get(i), bufferBytes));
        }
    }

    private void requeue(Run run) throws IOException {
        if (run.position < run.end || run.buffer.hasRemaining()) {
            run.head = run.take(ByteBuffer.wrap(run.take(Integer.BYTES)).getInt());
            runs.add(run);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    /** One sorted stretch of the file. */
    private final class Run {
        final ByteBuffer buffer;
        final long end;
        long position;
        byte[] head = {};

        Run(long position, long end, int bufferBytes) {
            this.position = position;
            this.end = end;
            buffer = ByteBuffer.allocate(bufferBytes).limit(0);
        }

        byte[] take(int length) throws IOException {
            byte[] taken = new byte[length];
            for (int done = 0; done < length; ) {
                if (!buffer.hasRemaining()) {
                    position += requireNonNull(file)
                            .read(buffer.clear().limit((int) Math.min(buffer.capacity(), end - position)), position);
                    buffer.flip();
                }
                int count = Math.min(length - done, buffer.remaining());
                buffer.get(taken, done, count);
                done += count;
            }
            return taken;
        }
    }
}
