package rollcall.nucleus.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.SeekOp;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.Isns;

/**
 * The index of one descriptor: for each key, the ISNs of the records that have it. In a periodic group, the occurrence
 * follows the key, in one byte or with MUPEX in two. That keeps the order, since no key is the start of another.
 */
public final class InvertedList {
    private static final int ABOVE_EVERY_OCCURRENCE = 0xFFFF;

    /** One ISN under one key and occurrence. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Entry(byte[] key, int occurrence, long isn) {}

    /** One entry of a key and occurrence, and how many they have. */
    public record Tally(Entry entry, long count) {}

    final Bucket bucket;
    private final FieldDefinition descriptor;

    InvertedList(FieldDefinition descriptor, Bucket bucket) {
        this.descriptor = descriptor;
        this.bucket = bucket;
    }

    /** How many ISNs it has, under all keys. */
    public long size() {
        return bucket.size();
    }

    /** Works out what brings the list from one state of a record to another, and changes nothing. */
    Update plan(@Nullable FileRecord before, @Nullable FileRecord after) {
        Set<byte[]> removed = storedKeys(descriptor, before);
        Set<byte[]> added = storedKeys(descriptor, after);
        removed.removeIf(added::remove);
        return new Update(bucket, removed, added);
    }

    /** The keys that one record loses and gains in a list. */
    record Update(Bucket bucket, Set<byte[]> removed, Set<byte[]> added) {
        /** Returns how many entries it has touched. */
        int apply(byte[] isn) {
            removed.forEach(key -> bucket.delete(key, isn));
            added.forEach(key -> bucket.put(key, isn));
            return removed.size() + added.size();
        }
    }

    /** Takes out a record whose values are not known. That reads the whole list. */
    void purge(long isn) {
        List<byte[]> keys = new ArrayList<>();
        bucket.forEach((key, value) -> {
            if (Isns.fromBytes(value) == isn) {
                keys.add(key);
            }
        });
        keys.forEach(key -> bucket.delete(key, Isns.toBytes(isn)));
    }

    static Set<byte[]> storedKeys(FieldDefinition descriptor, @Nullable FileRecord record) {
        Set<byte[]> keys = IndexKeys.none();
        for (int occurrence = 0; record != null && occurrence < record.occurrences(descriptor); occurrence++) {
            for (byte[] value : record.searchable(descriptor, occurrence)) {
                keys.add(stored(descriptor, IndexKeys.of(descriptor, value), occurrence));
            }
        }
        return keys;
    }

    /** Whether another record has one of this record's values: in the same occurrence, or with XI in any. */
    public boolean hasOther(long isn, FileRecord record) {
        for (int occurrence = 0; occurrence < record.occurrences(descriptor); occurrence++) {
            for (byte[] key : IndexKeys.of(descriptor, record, occurrence)) {
                List<Entry> entries = new ArrayList<>();
                visit(KeyRange.only(key), null, false, Integer.MAX_VALUE, entries::add);
                for (Entry entry : entries) {
                    if (entry.isn() != isn && (entry.occurrence() == occurrence || descriptor.has(FieldOption.XI))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    byte[] stored(byte[] key, int occurrence) {
        return stored(descriptor, key, occurrence);
    }

    private static byte[] stored(FieldDefinition descriptor, byte[] key, int occurrence) {
        return descriptor.isPeriodic() ? followedBy(key, occurrence, occurrenceBytes(descriptor)) : key;
    }

    private static int occurrenceBytes(FieldDefinition descriptor) {
        return descriptor.mostValues() > FieldDefinition.MOST_VALUES ? 2 : 1;
    }

    private static byte[] followedBy(byte[] key, int number, int size) {
        byte[] longer = Arrays.copyOf(key, key.length + size);
        longer[key.length] = (byte) (number >> Byte.SIZE);
        longer[longer.length - 1] = (byte) number;
        return longer;
    }

    private Entry entryAt(Bucket.Walk walk) {
        byte[] key = walk.key();
        long isn = Isns.fromBytes(walk.value(key));
        if (!descriptor.isPeriodic()) {
            return new Entry(key, 0, isn);
        }
        int end = key.length - occurrenceBytes(descriptor);
        return new Entry(
                Arrays.copyOf(key, end),
                (end < key.length - 1 ? (key[end] & 0xFF) << Byte.SIZE : 0) | (key[key.length - 1] & 0xFF),
                isn);
    }

    /**
     * Visits the entries of a range that follow {@code last}, which need not exist any more; without it, from the first on.
     *
     * @return the last one visited if that made {@code most}; empty if the range ended before
     */
    public Optional<Entry> visit(
            KeyRange range, @Nullable Entry last, boolean descending, int most, Consumer<Entry> visitor) {
        try (Bucket.Walk walk = bucket.walk()) {
            int left = most;
            boolean found = last == null ? toStart(walk, range, descending) : toNeighbour(walk, last, descending);
            for (; found; found = walk.move(descending ? SeekOp.MDB_PREV : SeekOp.MDB_NEXT)) {
                Entry entry = entryAt(walk);
                if (!range.contains(entry.key())) {
                    break;
                }
                visitor.accept(entry);
                if (--left == 0) {
                    return Optional.of(entry);
                }
            }
            return Optional.empty();
        }
    }

    public Optional<Entry> next(KeyRange range, @Nullable Entry last, boolean descending) {
        return visit(range, last, descending, 1, entry -> {});
    }

    /** The key and occurrence that follow those of {@code last}. */
    public Optional<Tally> nextTally(KeyRange range, @Nullable Entry last, boolean descending) {
        try (Bucket.Walk walk = bucket.walk()) {
            boolean found = last == null
                    ? toStart(walk, range, descending)
                    : toEdge(walk, stored(last.key(), last.occurrence()), false, descending);
            return found
                    ? Optional.of(new Tally(entryAt(walk), walk.count()))
                            .filter(tally -> range.contains(tally.entry().key()))
                    : Optional.empty();
        }
    }

    private static boolean toStart(Bucket.Walk walk, KeyRange range, boolean descending) {
        return toEdge(walk, range.start(descending), range.includesStart(descending), descending);
    }

    private static boolean toEdge(Bucket.Walk walk, byte[] key, boolean included, boolean descending) {
        boolean found = included == descending ? toKeyAbove(walk, key) : walk.toKeyAtOrAbove(key);
        return descending ? stepBack(walk, found) : found;
    }

    private boolean toNeighbour(Bucket.Walk walk, Entry last, boolean descending) {
        byte[] key = stored(last.key(), last.occurrence());
        boolean found = walk.toValueAtOrAbove(key, Isns.toBytes(descending ? last.isn() : last.isn() + 1))
                || toKeyAbove(walk, key);
        return descending ? stepBack(walk, found) : found;
    }

    private static boolean toKeyAbove(Bucket.Walk walk, byte[] key) {
        return walk.toKeyAtOrAbove(followedBy(key, ABOVE_EVERY_OCCURRENCE, 2));
    }

    private static boolean stepBack(Bucket.Walk walk, boolean positioned) {
        return walk.move(positioned ? SeekOp.MDB_PREV : SeekOp.MDB_LAST);
    }
}
