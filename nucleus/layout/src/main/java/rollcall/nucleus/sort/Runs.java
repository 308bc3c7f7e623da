package rollcall.nucleus.sort;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/** Sorted stretches of a work file, which are first written and then merged. For one thread at a time. */
final class Runs implements AutoCloseable {
    private static final int MAX_BUFFER_BYTES = 64 << 10;

    private final FileChannel file;
    private final List<Long> ends = new ArrayList<>();
    private final PriorityQueue<Run> open =
            new PriorityQueue<>((one, other) -> Arrays.compareUnsigned(one.head, other.head));

    Runs(FileChannel file) {
        this.file = file;
    }

    /** Sorts them, and makes them the next run. */
    void write(PackedItems items) throws IOException {
        items.sort();
        ByteBuffer buffer = ByteBuffer.allocate(MAX_BUFFER_BYTES);
        for (int place = 0; place < items.count(); place++) {
            byte[] item = items.get(place);
            if (buffer.remaining() < Integer.BYTES + item.length) {
                flush(buffer);
                buffer = buffer.capacity() < Integer.BYTES + item.length
                        ? ByteBuffer.allocate(Integer.BYTES + item.length)
                        : buffer;
            }
            buffer.putInt(item.length).put(item);
        }
        flush(buffer);
        ends.add(file.position());
    }

    private void flush(ByteBuffer buffer) throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            file.write(buffer);
        }
        buffer.clear();
    }

    /** @param memoryBytes what the buffers of all runs share */
    void beginMerge(int memoryBytes) throws IOException {
        int bufferBytes = Math.max(256, Math.min(MAX_BUFFER_BYTES, memoryBytes / ends.size()));
        for (int i = 0; i < ends.size(); i++) {
            Run run = new Run(i == 0 ? 0 : ends.get(i - 1), ends.get(i), bufferBytes);
            if (run.advance()) {
                open.add(run);
            }
        }
    }

    /** The lowest that are left, until they have so many bytes; none at the end. */
    List<byte[]> merge(int mostBytes) throws IOException {
        List<byte[]> items = new ArrayList<>();
        for (long bytes = 0; bytes < mostBytes && !open.isEmpty(); ) {
            Run run = open.remove();
            boolean more;
            // Equal keys come in long stretches from one run, which then need not pass through the queue.
            do {
                items.add(run.head);
                bytes += run.head.length + PackedItems.OVERHEAD_BYTES;
                more = run.advance();
            } while (more
                    && bytes < mostBytes
                    && (open.isEmpty() || Arrays.compareUnsigned(run.head, open.element().head) <= 0));
            if (more) {
                open.add(run);
            }
        }
        return items;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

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
                    position += file.read(
                            buffer.clear().limit((int) Math.min(buffer.capacity(), end - position)), position);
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
