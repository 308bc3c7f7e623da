package rollcall.nucleus.buffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import rollcall.nucleus.record.IndexKeys;

/** An interval of {@linkplain IndexKeys index keys}. Immutable. */
public final class KeyRange {
    /** No key lies outside these. */
    private static final byte[] LOWEST = {0};

    private static final byte[] HIGHEST = highest();
    public static final KeyRange ALL = new KeyRange(LOWEST, true, HIGHEST, true);

    private final byte[] low;
    private final boolean withLow;
    private final byte[] high;
    private final boolean withHigh;

    private KeyRange(byte[] low, boolean withLow, byte[] high, boolean withHigh) {
        this.low = low;
        this.withLow = withLow;
        this.high = high;
        this.withHigh = withHigh;
    }

    private static byte[] highest() {
        byte[] key = new byte[508];
        Arrays.fill(key, (byte) 0xFF);
        return key;
    }

    public static KeyRange only(byte[] key) {
        return new KeyRange(key, true, key, true);
    }

    public KeyRange from(byte[] key, boolean included) {
        return new KeyRange(key, included, high, withHigh);
    }

    public KeyRange upTo(byte[] key, boolean included) {
        return new KeyRange(low, withLow, key, included);
    }

    /** Where a walk in this direction begins. */
    public byte[] start(boolean descending) {
        return descending ? high : low;
    }

    public boolean includesStart(boolean descending) {
        return descending ? withHigh : withLow;
    }

    public boolean isSingle() {
        return Arrays.equals(low, high);
    }

    public boolean contains(byte[] key) {
        return Arrays.compareUnsigned(key, low) > (withLow ? -1 : 0)
                && Arrays.compareUnsigned(key, high) < (withHigh ? 1 : 0);
    }

    /** The same keys as ranges in ascending order that do not overlap. */
    static List<KeyRange> merged(List<KeyRange> ranges) {
        List<KeyRange> sorted = new ArrayList<>(ranges);
        sorted.removeIf(range -> !range.reaches(range.low, range.withLow));
        sorted.sort(Comparator.<KeyRange, byte[]>comparing(range -> range.low, Arrays::compareUnsigned)
                .thenComparing(range -> !range.withLow));
        List<KeyRange> merged = new ArrayList<>();
        for (KeyRange range : sorted) {
            KeyRange last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last == null || !last.reaches(range.low, range.withLow)) {
                merged.add(range);
            } else if (range.reaches(last.high, true)) {
                merged.set(merged.size() - 1, last.upTo(range.high, range.withHigh));
            }
        }
        return merged;
    }

    /** Whether one of some {@linkplain #merged merged} ranges contains the key. It is found by bisection. */
    static boolean anyContains(List<KeyRange> merged, byte[] key) {
        int from = 0;
        int to = merged.size();
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (merged.get(middle).reaches(key, true)) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from < merged.size() && merged.get(from).contains(key);
    }

    /** Whether this range goes as high as the key; or beyond it, if the key itself does not count. */
    private boolean reaches(byte[] key, boolean keyCounts) {
        return Arrays.compareUnsigned(key, high) < (withHigh && keyCounts ? 1 : 0);
    }
}
