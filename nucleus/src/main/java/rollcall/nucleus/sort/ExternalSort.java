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
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Sorts byte strings, unsigned, in a fixed amount of heap. What does not fit waits in a file that has no name. For one thread. */
public final class ExternalSort implements AutoCloseable {
    private static final int MEMORY_BYTES = 8 << 20;
    private static final int OVERHEAD_BYTES = 32;
    private static final int MAX_BUFFER_BYTES = 64 << 10;

    private final Path directory;
    private final int memoryBytes;
    private List<byte[]> items = new ArrayList<>();

    /** The run before, which is sorted on another thread while the next gathers. */
    private CompletableFuture<ByteBuffer> sorting = CompletableFuture.completedFuture(ByteBuffer.allocate(0));

    private final List<Long> runEnds = new ArrayList<>();
    private final PriorityQueue<Run> runs =
            new PriorityQueue<>((one, other) -> Arrays.compareUnsigned(one.head, other.head));
    private @Nullable FileChannel file;
    private long bytes;
    private @Nullable Run lowest;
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
        writeSorted();
        List<byte[]> full = items;
        sorting = CompletableFuture.supplyAsync(() -> runOf(full));
        items = new ArrayList<>(full.size());
        bytes = 0;
    }

    private static ByteBuffer runOf(List<byte[]> unsorted) {
        ByteBuffer run = ByteBuffer.allocate(
                unsorted.stream().mapToInt(item -> Integer.BYTES + item.length).sum());
        unsorted.sort(Arrays::compareUnsigned);
        unsorted.forEach(item -> run.putInt(item.length).put(item));
        return run.flip();
    }

    private void writeSorted() throws IOException {
        if (file == null) {
            file = workFile(directory);
        }
        ByteBuffer run = sorting.join();
        while (run.hasRemaining()) {
            file.write(run);
        }
        runEnds.add(file.position());
    }

    /** The lowest that is left; null at the end. */
    public byte @Nullable [] next() throws IOException {
        if (at < 0) {
            beginReading();
        }
        Run run = lowest == null ? runs.poll() : lowest;
        if (run == null) {
            return at < items.size() ? items.get(at++) : null;
        }
        byte[] item = run.head;
        // Equal keys come in long stretches from one run, which then need not pass through the queue.
        boolean more = run.advance();
        lowest = more && (runs.isEmpty() || Arrays.compareUnsigned(run.head, runs.element().head) <= 0) ? run : null;
        if (more && lowest == null) {
            runs.add(run);
        }
        return item;
    }

    private void beginReading() throws IOException {
        at = 0;
        if (runEnds.isEmpty()) {
            items.sort(Arrays::compareUnsigned);
            return;
        }
        spill();
        writeSorted();
        int bufferBytes = Math.max(256, Math.min(MAX_BUFFER_BYTES, memoryBytes / runEnds.size()));
        for (int i = 0; i < runEnds.size(); i++) {
            Run run = new Run(i == 0 ? 0 : runEnds.get(i - 1), runEnds.get(i), bufferBytes);
            if (run.advance()) {
                runs.add(run);
            }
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

        /** Returns false at its end. */
        boolean advance() throws IOException {
            if (position == end && !buffer.hasRemaining()) {
                return false;
            }
            head = take(
                    buffer.remaining() >= Integer.BYTES
                            ? buffer.getInt()
                            : ByteBuffer.wrap(take(Integer.BYTES)).getInt());
            return true;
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
