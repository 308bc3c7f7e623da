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
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.StoredRecord;

/** The records of one Adabas file, and the inverted lists that are kept in step with them. */
public final class StoredFile {

    static final String RECORDS = ".data";
    static final String SEGMENTS = ".large";

    /** Tells this file's LMDB databases from those of a load that is to replace it. */
    final int generation;

    final Bucket records;
    final Bucket segments;
    private final int number;
    private final Fdt fdt;
    private final Accesses accesses;
    private final Instant defined;
    private final Map<String, InvertedList> lists = new LinkedHashMap<>();
    private final UsedIsns usedIsns;
    private long topIsn;
    private long lastSegment = Isns.FIRST_SEGMENT;

    /** Whether the catalogue is behind. */
    boolean countersChanged;
    /** How often it was changed since it was opened. */
    long writes;

    private byte[] lastEntry = {};

    /** @param buckets opens a bucket by its name */
    StoredFile(
            int number,
            int generation,
            Fdt fdt,
            Instant defined,
            BiFunction<String, Bucket.Kind, Bucket> buckets,
            Accesses accesses) {
        this.accesses = accesses;
        this.number = number;
        this.generation = generation;
        this.fdt = fdt;
        this.defined = defined;
        records = buckets.apply(generation + RECORDS, Bucket.Kind.CHECKED);
        usedIsns = new UsedIsns(records);
        segments = buckets.apply(generation + SEGMENTS, Bucket.Kind.CHECKED);
        fdt.descriptors()
                .forEach(descriptor -> lists.put(
                        descriptor.name(),
                        new InvertedList(
                                descriptor, buckets.apply(generation + "." + descriptor.name(), Bucket.Kind.LIST))));
    }

    /** From an entry of the catalogue. */
    static StoredFile decode(
            int generation, ByteBuffer entry, BiFunction<String, Bucket.Kind, Bucket> buckets, Accesses accesses) {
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

    /** This file under a layout that keeps its records. The lists that the layout lacks are dropped. */
    StoredFile under(Fdt other, BiFunction<String, Bucket.Kind, Bucket> buckets) {
        StoredFile changed = new StoredFile(number, generation, other, defined, buckets, accesses);
        changed.topIsn = topIsn;
        changed.lastSegment = lastSegment;
        lists.keySet().stream()
                .filter(name -> !changed.lists.containsKey(name))
                .forEach(name -> requireNonNull(lists.get(name)).bucket.drop());
        return changed;
    }

    static int bucketsFor(Fdt fdt) {
        return 2 + fdt.descriptors().size();
    }

    List<String> bucketNames() {
        return Stream.concat(
                        Stream.of(RECORDS, SEGMENTS), lists.keySet().stream().map(name -> "." + name))
                .map(name -> generation + name)
                .toList();
    }

    public Instant defined() {
        return defined;
    }

    /** Access to the large objects of this file, for one command. */
    public LargeValues largeValues() {
        return new LargeValues(
                segment -> {
                    byte[] content = image(segment);
                    if (content == null) {
                        throw damaged(segment);
                    }
                    return content;
                },
                () -> ++lastSegment);
    }

    /** The highest number that a segment has ever had. */
    public long lastSegment() {
        return lastSegment;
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

    /** The free ISNs below the highest, from the lowest; none unless the file reuses them. */
    public LongStream freeIsns() {
        return fdt.settings().reusesIsns() ? usedIsns.free(fdt.settings().lowestIsn(), topIsn) : LongStream.empty();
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
        return isn >= Isns.FIRST_SEGMENT ? get(segments, segmentKey(isn), isn) : read(isn);
    }

    /** @throws DamagedRecord as does every other read of a record */
    public byte @Nullable [] read(long isn) {
        return Isns.isValid(isn) ? get(records, Isns.toBytes(isn), isn) : null;
    }

    private byte @Nullable [] get(Bucket bucket, byte[] key, long isn) {
        try {
            return bucket.get(key);
        } catch (Bucket.WrongChecksum e) {
            throw damaged(isn);
        }
    }

    public DamagedRecord damaged(long isn) {
        return new DamagedRecord(new RecordId(number, isn));
    }

    /** @throws DamagedRecord if a neighbour of a missing record is damaged, since the damage may lie in its ISN */
    public void confirmMissing(long isn) {
        if (Isns.isValid(isn)) {
            atOrAbove(isn);
            atOrBelow(isn);
        }
    }

    public Optional<StoredRecord> atOrAbove(long isn) {
        return readFrom(isn, 1, Long.MAX_VALUE).stream().findFirst();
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
    List<StoredRecord> readFrom(long isn, int most, long mostBytes) {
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

    StoredRecord recordAt(Bucket.Walk walk) {
        byte[] key = walk.key();
        try {
            return new StoredRecord(Isns.fromBytes(key), walk.value(key));
        } catch (Bucket.WrongChecksum e) {
            throw damaged(Isns.fromBytes(key));
        }
    }

    public FileRecord expand(byte[] compressed) {
        return RecordCodec.expand(fdt, compressed);
    }

    /** Adds, replaces or, with null, deletes a record or a segment. Doing it twice does no harm, which recovery relies on. */
    public int write(long isn, byte @Nullable [] content) {
        return prepare(isn, content).getAsInt();
    }

    /** Does the part of a {@link #write} that depends on the content, and changes nothing. The result does the rest, and says how many places that touched. */
    public IntSupplier prepare(long isn, byte @Nullable [] content) {
        if (isn >= Isns.FIRST_SEGMENT) {
            return () -> writeSegment(isn, content);
        }
        byte[] old;
        try {
            old = read(isn);
        } catch (DamagedRecord e) {
            // A restart or a backout must get past it, and has the whole record.
            IntSupplier addition = prepare(isn, null, content);
            return () -> {
                lists.values().forEach(list -> list.purge(isn));
                return addition.getAsInt();
            };
        }
        return prepare(isn, old, content);
    }

    private IntSupplier prepare(long isn, byte @Nullable [] old, byte @Nullable [] content) {
        FileRecord before = old == null ? null : expand(old);
        FileRecord after = content == null ? null : expand(content);
        List<InvertedList.Update> updates = new ArrayList<>(lists.size());
        lists.values().forEach(list -> updates.add(list.plan(before, after)));
        return () -> {
            writes++;
            byte[] key = Isns.toBytes(isn);
            int touched = 1;
            for (InvertedList.Update update : updates) {
                int entries = update.apply(key);
                touched += entries;
                accesses.descriptorUpdates += entries > 0 ? 1 : 0;
            }
            put(records, key, content);
            usedIsns.note(isn, content != null);
            reserveUpTo(isn);
            return touched;
        };
    }

    private int writeSegment(long segment, byte @Nullable [] content) {
        writes++;
        put(segments, segmentKey(segment), content);
        lastSegment = Math.max(lastSegment, segment);
        countersChanged = true;
        return 1;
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
