package rollcall.nucleus.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.SeekOp;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.RecordCodec;

/** The records of one Adabas file, and the inverted lists that are kept in step with them. */
public final class StoredFile {
    public static final int MAX_NUMBER = 32_000;

    /** Tells this file's LMDB databases from those of a load that is to replace it. */
    final int generation;

    final Bucket records;
    private final int number;
    private final Fdt fdt;
    private final Map<String, InvertedList> lists;
    private long topIsn;
    /** Whether the catalogue is behind. */
    boolean topIsnChanged;

    StoredFile(int number, int generation, Fdt fdt, long topIsn, Bucket records, Map<String, InvertedList> lists) {
        this.number = number;
        this.generation = generation;
        this.fdt = fdt;
        this.topIsn = topIsn;
        this.records = records;
        this.lists = lists;
    }

    public int number() {
        return number;
    }

    public Fdt fdt() {
        return fdt;
    }

    /** The highest ISN that was ever used. */
    public long topIsn() {
        return topIsn;
    }

    public long recordCount() {
        return records.size();
    }

    public InvertedList list(FieldDefinition descriptor) {
        return requireNonNull(lists.get(descriptor.name()), "not a descriptor");
    }

    public byte @Nullable [] read(long isn) {
        return Isns.isValid(isn) ? records.get(Isns.toBytes(isn)) : null;
    }

    public Optional<StoredRecord> atOrAbove(long isn) {
        return readFrom(records, isn, 1, Long.MAX_VALUE).stream().findFirst();
    }

    public Optional<StoredRecord> atOrBelow(long isn) {
        try (Bucket.Walk walk = records.walk()) {
            boolean above = isn < Isns.MAX && walk.toKeyAtOrAbove(Isns.toBytes(isn + 1));
            return walk.move(above ? SeekOp.MDB_PREV : SeekOp.MDB_LAST)
                    ? Optional.of(recordAt(walk))
                    : Optional.empty();
        }
    }

    /** The next records from an ISN on, until there are so many or they have so many bytes. */
    static List<StoredRecord> readFrom(Bucket records, long isn, int most, long mostBytes) {
        List<StoredRecord> batch = new ArrayList<>();
        try (Bucket.Walk walk = records.walk()) {
            long bytes = 0;
            boolean found = isn <= Isns.MAX && walk.toKeyAtOrAbove(Isns.toBytes(isn));
            for (; found && batch.size() < most && bytes < mostBytes; found = walk.move(SeekOp.MDB_NEXT)) {
                StoredRecord record = recordAt(walk);
                batch.add(record);
                bytes += record.compressed().length;
            }
        }
        return batch;
    }

    private static StoredRecord recordAt(Bucket.Walk walk) {
        return new StoredRecord(Isns.fromBytes(walk.key()), walk.value());
    }

    public FileRecord expand(byte[] compressed) {
        return RecordCodec.expand(fdt, compressed);
    }

    /** Adds, replaces or, with null, deletes a record. Doing it twice does no harm, which recovery relies on. */
    public void write(long isn, byte @Nullable [] compressed) {
        byte[] isnBytes = Isns.toBytes(isn);
        byte[] old = records.get(isnBytes);
        FileRecord before = old == null ? null : expand(old);
        FileRecord after = compressed == null ? null : expand(compressed);
        for (FieldDefinition descriptor : fdt.descriptors()) {
            Set<byte[]> oldKeys = keys(descriptor, before);
            Set<byte[]> newKeys = keys(descriptor, after);
            Bucket list = list(descriptor).bucket;
            oldKeys.stream().filter(key -> !newKeys.contains(key)).forEach(key -> list.delete(key, isnBytes));
            newKeys.stream().filter(key -> !oldKeys.contains(key)).forEach(key -> list.put(key, isnBytes));
        }
        if (compressed == null) {
            records.delete(isnBytes);
        } else {
            records.put(isnBytes, compressed);
        }
        topIsnChanged |= isn > topIsn;
        topIsn = Math.max(topIsn, isn);
    }

    private static SortedSet<byte[]> keys(FieldDefinition descriptor, @Nullable FileRecord record) {
        return record == null ? IndexKeys.none() : IndexKeys.of(descriptor, record);
    }

    /** A unique descriptor whose value in this record another record has already. */
    public Optional<FieldDefinition> duplicateIn(long isn, FileRecord record) {
        return fdt.descriptors().stream()
                .filter(descriptor -> descriptor.has(FieldOption.UQ))
                .filter(descriptor -> IntStream.range(0, record.occurrences(descriptor))
                        .anyMatch(occurrence -> isTaken(descriptor, isn, record, occurrence)))
                .findFirst();
    }

    private boolean isTaken(FieldDefinition descriptor, long isn, FileRecord record, int occurrence) {
        boolean byOccurrence = descriptor.isPeriodic() && !descriptor.has(FieldOption.XI);
        for (byte[] key : IndexKeys.of(descriptor, record, occurrence)) {
            for (int found : list(descriptor).find(KeyRange.only(key), any -> true)) {
                long other = Integer.toUnsignedLong(found);
                if (other != isn
                        && (!byOccurrence
                                || IndexKeys.of(descriptor, expand(requireNonNull(read(other))), occurrence)
                                        .contains(key))) {
                    return true;
                }
            }
        }
        return false;
    }

    void drop() {
        records.drop();
        lists.values().forEach(list -> list.bucket.drop());
    }
}
