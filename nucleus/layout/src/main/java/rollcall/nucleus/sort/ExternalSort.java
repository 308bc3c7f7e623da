package rollcall.nucleus.sort;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts byte strings, unsigned, in a fixed amount of heap. What does not fit waits in a file that has no name. For one thread, beside
 * which another sorts each run, and later merges ahead of the reader.
 */
public final class ExternalSort implements AutoCloseable {
    private static final int MEMORY_BYTES = 6 << 20;
    private static final int READ_AHEAD_PARTS = 16;

    private final Path directory;
    private final int memoryBytes;
    private PackedItems items = new PackedItems();
    /** The other thread's, until it is done. */
    private PackedItems before = new PackedItems();

    private CompletableFuture<List<byte[]>> aside = CompletableFuture.completedFuture(List.of());
    private @Nullable Runs runs;
    /** Null until reading has begun. */
    private @Nullable Iterator<byte[]> ready;

    /** @param directory where to wait */
    public ExternalSort(Path directory) {
        this(directory, MEMORY_BYTES);
    }

    ExternalSort(Path directory, int memoryBytes) {
        this.directory = directory;
        this.memoryBytes = memoryBytes;
    }

    /** Opens a work file that has no name, and so disappears even after a kill. */
    public static FileChannel workFile(Path directory) throws IOException {
        return FileChannel.open(
                Files.createTempFile(directory, "work-", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Not after {@link #next()}. */
    public void add(byte[] item) throws IOException {
        items.add(item);
        if (items.bytes() > memoryBytes) {
            spill();
        }
    }

    private void spill() throws IOException {
        Runs file = runs == null ? new Runs(workFile(directory)) : runs;
        runs = file;
        awaitAside();
        PackedItems full = items;
        items = before;
        items.clear();
        before = full;
        setAside(() -> {
            file.write(full);
            return List.of();
        });
    }

    /** The lowest that is left; null at the end. */
    public byte @Nullable [] next() throws IOException {
        if (ready == null) {
            ready = beginReading();
        }
        if (!ready.hasNext() && runs != null) {
            ready = awaitAside().iterator();
            mergeAhead(runs);
        }
        return ready.hasNext() ? ready.next() : null;
    }

    private Iterator<byte[]> beginReading() throws IOException {
        Runs file = runs;
        if (file == null) {
            items.sort();
            return IntStream.range(0, items.count()).mapToObj(items::get).iterator();
        }
        spill();
        awaitAside();
        items = new PackedItems();
        before = items;
        file.beginMerge(memoryBytes);
        mergeAhead(file);
        return Collections.emptyIterator();
    }

    private void mergeAhead(Runs file) {
        setAside(() -> file.merge(1 + memoryBytes / READ_AHEAD_PARTS));
    }

    private interface Work {
        List<byte[]> run() throws IOException;
    }

    private void setAside(Work work) {
        aside = CompletableFuture.supplyAsync(() -> {
            try {
                return work.run();
            } catch (IOException e) {
                throw new CompletionException(e);
            }
        });
    }

    private List<byte[]> awaitAside() throws IOException {
        try {
            return aside.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        if (runs != null) {
            runs.close();
        }
    }
}
