package rollcall.nucleus.buffer;

import java.util.Arrays;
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
}
