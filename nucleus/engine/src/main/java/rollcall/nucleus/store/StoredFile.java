package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.SeekOp;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.StoredRecord;

/** The records of one Adabas file, and the inverted lists that are kept in step with them. */
public final class StoredFile {

    /** Tells this file's LMDB databases from those of a load that is to replace it. */
    final int generation;

    final Bucket records;
    final Bucket segments;
    private final int number;
    private final Fdt fdt;
    private final Accesses accesses;
    private final Instant defined;
    private final Map<String, InvertedList> lists = new LinkedHashMap<>();
    private long topIsn;
    private long lastSegment = Isns.FIRST_SEGMENT;

    /** Whether the catalogue is behind. */
    boolean countersChanged;
    /** How often it was changed since it was opened. */
    long writes;

    private byte[] lastEntry = {};

    /** @param buckets opens an LMDB database by its name, and by whether it has several values for a key */
    StoredFile(
            int number,
            int generation,
            Fdt fdt,
            Instant defined,
            BiFunction<String, Boolean, Bucket> buckets,
            Accesses accesses) {
        this.accesses = accesses;
        this.number = number;
        this.generation = generation;
        this.fdt = fdt;
        this.defined = defined;
        records = buckets.apply(generation + ".records", false);
        segments = buckets.apply(generation + ".segments", false);
        fdt.descriptors()
                .forEach(descriptor -> lists.put(
                        descriptor.name(),
                        new InvertedList(descriptor, buckets.apply(generation + "." + descriptor.name(), true))));
    }

    /** From an entry of the catalogue. */
    static StoredFile decode(
            int generation, ByteBuffer entry, BiFunction<String, Boolean, Bucket> buckets, Accesses accesses) {
        int number = entry.getInt();
        long topIsn = entry.getLong();
        long lastSegment = entry.getLong();
        Instant defined = Instant.ofEpochMilli(entry.getLong());
        StoredFile file = new StoredFile(
                number, generation, FdtParser.parse(UTF_8.decode(entry).toString()), defined, buckets, accesses);
        file.topIsn = topIsn;
        file.lastSegment = lastSegment;
        return file;
    }

    byte[] encode(boolean inService) {
        byte[] source = fdt.toString().getBytes(UTF_8);
        return ByteBuffer.allocate(1 + Integer.BYTES + 3 * Long.BYTES + source.length)
                .put((byte) (inService ? 1 : 0))
                .putInt(number)
                .putLong(topIsn)
                .putLong(lastSegment)
                .putLong(defined.toEpochMilli())
                .put(source)
                .array();
    }

    public Instant defined() {
        return defined;
    }

    /** Access to the large objects of this file, for one command. */
    public LargeValues largeValues() {
        return new LargeValues(segment -> requireNonNull(segments.get(segmentKey(segment))), () -> ++lastSegment);
    }

    static byte[] segmentKey(long segment) {
        return ByteBuffer.allocate(Long.BYTES).putLong(segment).array();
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

    /** What its records and large objects take on disk. */
    public long dataBytes() {
        return records.bytes() + segments.bytes();
    }

    /** What its inverted lists take on disk. */
    public long listBytes() {
        return lists.values().stream().mapToLong(list -> list.bucket.bytes()).sum();
    }

    /** A record or a segment. */
    public byte @Nullable [] image(long isn) {
        return isn >= Isns.FIRST_SEGMENT ? segments.get(segmentKey(isn)) : read(isn);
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

    /**
     * Adds, replaces or, with null, deletes a record or a segment. Doing it twice does no harm, which recovery relies on.
     *
     * @return how many places in the store that touched
     */
    public int write(long isn, byte @Nullable [] content) {
        writes++;
        if (isn >= Isns.FIRST_SEGMENT) {
            put(segments, segmentKey(isn), content);
            lastSegment = Math.max(lastSegment, isn);
            countersChanged = true;
            return 1;
        }
        byte[] old = read(isn);
        FileRecord before = old == null ? null : expand(old);
        FileRecord after = content == null ? null : expand(content);
        int touched = 1;
        for (InvertedList list : lists.values()) {
            int entries = list.update(isn, before, after);
            touched += entries;
            accesses.descriptorUpdates += entries > 0 ? 1 : 0;
        }
        put(records, Isns.toBytes(isn), content);
        reserveUpTo(isn);
        return touched;
    }

    /** Keeps new records from getting these ISNs. */
    public void reserveUpTo(long isn) {
        countersChanged |= isn > topIsn;
        topIsn = Math.max(topIsn, isn);
    }

    /** Adds a new record or segment to a staged file, whose lists come by {@link #appendEntries}. */
    public void load(StoredRecord stored) {
        if (stored.isn() >= Isns.FIRST_SEGMENT) {
            write(stored.isn(), stored.compressed());
        } else if (stored.isn() > topIsn) {
            records.append(Isns.toBytes(stored.isn()), stored.compressed());
            reserveUpTo(stored.isn());
        } else {
            records.put(Isns.toBytes(stored.isn()), stored.compressed());
        }
    }

    /** Takes {@link ListEntries}, in order. */
    public void appendEntries(List<byte[]> entries) {
        for (int next = 0; next < entries.size(); ) {
            FieldDefinition descriptor = ListEntries.descriptor(fdt, entries.get(next));
            try (Bucket.Walk end = list(descriptor).bucket.walk()) {
                do {
                    byte[] entry = entries.get(next++);
                    end.append(
                            ListEntries.key(entry),
                            Isns.toBytes(ListEntries.isn(entry)),
                            ListEntries.shareKey(entry, lastEntry));
                    lastEntry = entry;
                } while (next < entries.size() && ListEntries.shareList(entries.get(next), lastEntry));
            }
        }
    }

    private static void put(Bucket bucket, byte[] key, byte @Nullable [] content) {
        if (content == null) {
            bucket.delete(key);
        } else {
            bucket.put(key, content);
        }
    }

    /** A unique descriptor whose value in this record another record has already. */
    public Optional<FieldDefinition> duplicateIn(long isn, FileRecord record) {
        return fdt.descriptors().stream()
                .filter(descriptor ->
                        descriptor.has(FieldOption.UQ) && list(descriptor).hasOther(isn, record))
                .findFirst();
    }

    void drop() {
        segments.drop();
        records.drop();
        lists.values().forEach(list -> list.bucket.drop());
    }
}
