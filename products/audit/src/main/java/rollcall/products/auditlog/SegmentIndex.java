package rollcall.products.auditlog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.agrona.collections.LongArrayList;
import org.roaringbitmap.RoaringBitmap;
import rollcall.storage.files.Checksums;
import rollcall.storage.files.FormatHeader;

/**
 * The index of one finished file of the audit log: its first and last time, and in order a number for each term of each entry,
 * whose upper half is the term's checksum and whose lower half the entry's offset. A reader checks each hit, and reads the
 * whole file if there is no index.
 */
final class SegmentIndex {
    private static final FormatHeader FORMAT = new FormatHeader("RCAX", Head.FORMAT.version());

    private static final int HEADER_BYTES = 24;
    private static final int SECOND_CHARS = "2030-12-31T08:30:00".length();

    private final LongArrayList postings = new LongArrayList();
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private String lastTime = "";
    private long lastSecond;

    /** What can be looked up. */
    enum Term {
        USER,
        FILE,
        SUBSCRIPTION,
        ISN,
        KEY,
        TYPE,
        /** Minutes since 1970. */
        MINUTE,
        /** The database and transaction of a backout. */
        BACKOUT;

        int of(Object value) {
            return Checksums.of((name() + value).toUpperCase(Locale.ROOT).getBytes(UTF_8));
        }
    }

    /** Many entries share a second, and to parse a time costs more than all else here. */
    private long secondOf(AuditEntry entry) {
        if (!entry.time().endsWith("Z") || !entry.time().regionMatches(0, lastTime, 0, SECOND_CHARS)) {
            lastSecond = entry.instant().getEpochSecond();
            lastTime = entry.time().endsWith("Z") ? entry.time() : "";
        }
        return lastSecond;
    }

    void add(AuditEntry entry, long offset) {
        long second = secondOf(entry);
        earliest = Math.min(earliest, second);
        latest = Math.max(latest, second);
        IntConsumer post = term -> postings.addLong((long) term << 32 | offset);
        post.accept(Term.MINUTE.of(Math.floorDiv(second, 60)));
        post.accept(Term.TYPE.of(entry.type()));
        if (entry.is(AuditEntry.Mark.BACKOUT)) {
            post.accept(Term.BACKOUT.of(entry.database() + "." + entry.transaction()));
        } else if (entry.file() != 0) {
            IntStream.of(
                            Term.USER.of(entry.user()),
                            Term.FILE.of(entry.file()),
                            Term.FILE.of(entry.auditName()),
                            Term.SUBSCRIPTION.of(entry.subscription()),
                            Term.ISN.of(entry.isn()))
                    .forEach(post);
            entry.keyValues().forEach(key -> post.accept(Term.KEY.of(key.getValue())));
        }
    }

    /** The time of the earliest entry; the distant future if there is none. */
    long earliestSecond() {
        return earliest;
    }

    byte[] toBytes() {
        long[] sorted = postings.toLongArray();
        Arrays.sort(sorted);
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + sorted.length * Long.BYTES)
                .put(FORMAT.toBytes())
                .putLong(earliest)
                .putLong(latest);
        out.asLongBuffer().put(sorted);
        return out.array();
    }

    private Stored stored() {
        return Stored.of(ByteBuffer.wrap(toBytes())).orElseThrow();
    }

    /** An index on disk. */
    record Stored(long earliestSecond, long latestSecond, LongBuffer postings) {
        /** The index of a finished file. If it is missing, damaged or another file's, the entries give a new one. */
        static Stored of(Segment segment, Consumer<AuditEntry> read) throws IOException {
            if (segment.indexFile().toFile().length() >= HEADER_BYTES) {
                try (FileChannel channel = FileChannel.open(segment.indexFile())) {
                    Optional<Stored> found = of(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
                    if (found.isPresent() && found.get().isOf(segment)) {
                        return found.get();
                    }
                }
            }
            return built(segment, Long.MAX_VALUE, read);
        }

        /** The index of the entries that begin within so many bytes. */
        static Stored built(Segment segment, long bytes, Consumer<AuditEntry> read) throws IOException {
            SegmentIndex index = new SegmentIndex();
            segment.read(0, bytes, (offset, line) -> {
                AuditEntry entry = segment.parse(offset, line);
                read.accept(entry);
                index.add(entry, offset);
                return true;
            });
            return index.stored();
        }

        /** By the first entry that can be read: a damaged line is to stop only a search that needs it. */
        private boolean isOf(Segment segment) throws IOException {
            SegmentIndex first = new SegmentIndex();
            boolean none = segment.read(0, Long.MAX_VALUE, (offset, line) -> {
                try {
                    first.add(AuditEntry.parse(line), offset);
                    return false;
                } catch (IOException damaged) {
                    return true;
                }
            });
            return !none && includes(first.stored());
        }

        private boolean includes(Stored part) {
            return earliestSecond <= part.earliestSecond
                    && latestSecond >= part.latestSecond
                    && IntStream.range(0, part.postings.limit())
                            .mapToLong(part.postings::get)
                            .allMatch(posting -> {
                                int place = placeOf(posting);
                                return place < postings.limit() && postings.get(place) == posting;
                            });
        }

        /** The place of the first posting that is not lower. */
        private int placeOf(long posting) {
            int low = 0;
            for (int high = postings.limit(); low < high; ) {
                int middle = (low + high) >>> 1;
                if (postings.get(middle) < posting) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        /** Empty for any other format version, which is no reason to refuse: an index can be built again. */
        private static Optional<Stored> of(ByteBuffer in) {
            return FORMAT.versionIn(in).equals(OptionalInt.of(FORMAT.version()))
                    ? Optional.of(new Stored(in.position(FORMAT.length()).getLong(), in.getLong(), in.asLongBuffer()))
                    : Optional.empty();
        }

        /** The offsets of the entries that may have a term. */
        RoaringBitmap offsetsOf(int term) {
            RoaringBitmap offsets = new RoaringBitmap();
            for (int i = placeOf((long) term << 32); i < postings.limit() && postings.get(i) >> 32 == term; i++) {
                offsets.add((int) postings.get(i));
            }
            return offsets;
        }
    }
}
