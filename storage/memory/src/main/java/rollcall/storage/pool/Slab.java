package rollcall.storage.pool;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rollcall.storage.region.Extent;

/** The base area or one expansion of a subpool. What it knows of its buffers lies where no overrun can reach it. */
final class Slab {
    final Subpool subpool;
    final Extent extent;
    final int count;
    /** The token of each buffer; null while the buffer is free. */
    final @Nullable String[] tokens;

    final @Nullable BufferChain[] chains;
    final long[] next;
    final long[] previous;
    /** Whether no buffer was taken since the last look at this slab. */
    boolean stoodEmpty;

    private final int[] free;
    private int freeCount;

    Slab(Subpool subpool, Extent extent, int count) {
        this.subpool = subpool;
        this.extent = extent;
        this.count = count;
        tokens = new String[count];
        chains = new BufferChain[count];
        next = new long[count];
        previous = new long[count];
        free = IntStream.range(0, count).map(i -> count - 1 - i).toArray();
        freeCount = count;
    }

    boolean hasRoom() {
        return freeCount > 0;
    }

    boolean isEmpty() {
        return freeCount == count;
    }

    long take(String token) {
        int index = free[--freeCount];
        tokens[index] = token;
        stoodEmpty = false;
        return extent.address() + (long) index * subpool.elementBytes;
    }

    void give(int index) {
        tokens[index] = null;
        chains[index] = null;
        free[freeCount++] = index;
    }

    boolean contains(long address) {
        return address >= extent.address() && address < extent.address() + (long) count * subpool.elementBytes;
    }

    boolean isBoundary(long address) {
        return (address - extent.address()) % subpool.elementBytes == 0;
    }

    int indexOf(long address) {
        return (int) ((address - extent.address()) / subpool.elementBytes);
    }
}
