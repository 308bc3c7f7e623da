package rollcall.nucleus.store;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.SeekOp;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.KeyRange;

/** The index of one descriptor: for each key, the ISNs of the records that have it. */
public final class InvertedList {
    /** One ISN under one key. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Entry(byte[] key, long isn) {}

    final Bucket bucket;

    InvertedList(Bucket bucket) {
        this.bucket = bucket;
    }

    /** The ISNs under those keys of a range that are accepted. */
    public RoaringBitmap find(KeyRange range, Predicate<byte[]> accepted) {
        RoaringBitmap isns = new RoaringBitmap();
        try (Bucket.Walk walk = bucket.walk()) {
            boolean found = toStart(walk, range, false);
            for (; found && range.contains(walk.key()); found = walk.move(SeekOp.MDB_NEXT_NODUP)) {
                for (boolean more = accepted.test(walk.key()); more; more = walk.move(SeekOp.MDB_NEXT_DUP)) {
                    isns.add((int) Isns.fromBytes(walk.value()));
                }
            }
        }
        return isns;
    }

    /** The entry of the range that follows {@code last}, which need not exist any more; without it, the first. */
    public Optional<Entry> next(KeyRange range, @Nullable Entry last, boolean descending) {
        try (Bucket.Walk walk = bucket.walk()) {
            boolean found = last == null ? toStart(walk, range, descending) : toNeighbour(walk, last, descending);
            return found && range.contains(walk.key())
                    ? Optional.of(new Entry(walk.key(), Isns.fromBytes(walk.value())))
                    : Optional.empty();
        }
    }

    private static boolean toStart(Bucket.Walk walk, KeyRange range, boolean descending) {
        byte[] start = range.start(descending);
        if (!descending) {
            return range.includesStart(false) ? walk.toKeyAtOrAbove(start) : toKeyAbove(walk, start);
        }
        return stepBack(walk, range.includesStart(true) ? toKeyAbove(walk, start) : walk.toKeyAtOrAbove(start));
    }

    private static boolean toNeighbour(Bucket.Walk walk, Entry last, boolean descending) {
        boolean found = walk.toValueAtOrAbove(last.key(), Isns.toBytes(descending ? last.isn() : last.isn() + 1))
                || toKeyAbove(walk, last.key());
        return descending ? stepBack(walk, found) : found;
    }

    private static boolean toKeyAbove(Bucket.Walk walk, byte[] key) {
        return walk.toKeyAtOrAbove(Arrays.copyOf(key, key.length + 1));
    }

    private static boolean stepBack(Bucket.Walk walk, boolean positioned) {
        return walk.move(positioned ? SeekOp.MDB_PREV : SeekOp.MDB_LAST);
    }
}
