package rollcall.nucleus.sort;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Byte strings side by side in one array, where they cost the collector nothing, and sort five bytes at a time as numbers. */
final class PackedItems {
    /** What an item takes beyond its bytes: its start, and its word while it is sorted. */
    static final int OVERHEAD_BYTES = Integer.BYTES + Long.BYTES;

    // A word has five bytes of an item, how many it has left (up to six), and its index.
    private static final int INDEX_BITS = 21;
    private static final int LEFT_BITS = 3;
    private static final int STEP = 5;
    private static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

    private byte[] data = new byte[256];
    /** Where each item starts, followed by where the last one ends. */
    private int[] starts = new int[16];

    private long[] words = {};
    private int count;

    /** Items that agree in their first {@code depth} bytes. */
    private record Stretch(int from, int to, int depth) {}

    /** At most two million. */
    void add(byte[] item) {
        int end = starts[count] + item.length;
        if (end > data.length) {
            data = Arrays.copyOf(data, end + end / 4);
        }
        if (count + 1 == starts.length) {
            starts = Arrays.copyOf(starts, count + count / 4);
        }
        System.arraycopy(item, 0, data, starts[count], item.length);
        starts[++count] = end;
    }

    int count() {
        return count;
    }

    long bytes() {
        return starts[count] + (long) OVERHEAD_BYTES * count;
    }

    void sort() {
        if (words.length < count) {
            words = new long[starts.length];
        }
        Arrays.setAll(words, index -> index);
        Deque<Stretch> undecided = new ArrayDeque<>(List.of(new Stretch(0, count, 0)));
        for (Stretch next = undecided.poll(); next != null; next = undecided.poll()) {
            sort(next, undecided);
        }
    }

    private void sort(Stretch stretch, Deque<Stretch> undecided) {
        for (int i = stretch.from; i < stretch.to; i++) {
            words[i] = wordOf((int) words[i] & INDEX_MASK, stretch.depth);
        }
        Arrays.sort(words, stretch.from, stretch.to);
        for (int from = stretch.from, to = from; from < stretch.to; from = to) {
            long shared = words[from] >> INDEX_BITS;
            while (to < stretch.to && words[to] >> INDEX_BITS == shared) {
                to++;
            }
            if (to - from > 1 && (shared & ((1 << LEFT_BITS) - 1)) > STEP) {
                undecided.push(new Stretch(from, to, stretch.depth + STEP));
            }
        }
    }

    private long wordOf(int index, int depth) {
        int at = starts[index] + depth;
        int left = starts[index + 1] - at;
        long word = 0;
        for (int i = 0; i < STEP; i++) {
            word = word << Byte.SIZE | (i < left ? data[at + i] & 0xFF : 0);
        }
        return ((word << LEFT_BITS | Math.min(left, STEP + 1)) << INDEX_BITS | index) ^ Long.MIN_VALUE;
    }

    /** By its place in the order, once they are sorted. */
    byte[] get(int place) {
        int index = (int) words[place] & INDEX_MASK;
        return Arrays.copyOfRange(data, starts[index], starts[index + 1]);
    }

    void clear() {
        count = 0;
    }
}
