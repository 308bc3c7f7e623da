package rollcall.products.auditlog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.roaringbitmap.IntIterator;
import org.roaringbitmap.RoaringBitmap;
import rollcall.operator.access.FileId;
import rollcall.operator.cards.BadValueException;
import rollcall.products.report.Period;

/** Finds the committed events of an audit log. It may run while the server writes. For one thread. */
public final class AuditSearch {
    /** The class in which {@link #resourceOf} lies. */
    public static final String CLASS = "FACILITY";

    private static final int MOST_MINUTES = 2 * 1440;
    private static final int MOST_HISTORIES = 1000;

    /** @param backedOut whether it is a change whose transaction has been backed out since */
    public record Found(AuditEntry entry, boolean backedOut) {}

    private final Head head;
    private final List<Segment> segments;
    private final Map<Segment, SegmentIndex.Stored> indexes = new HashMap<>();
    private final Predicate<FileId> mayRead;
    private final Map<FileId, Boolean> readable = new HashMap<>();
    private long entriesRead;

    /** For the owner of the directory, who may read every file. */
    public AuditSearch(Path directory) throws IOException {
        this(directory, any -> true);
    }

    /** @param mayRead the events of any other file are found without their values, and so not by a key */
    public AuditSearch(Path directory, Predicate<FileId> mayRead) throws IOException {
        this.mayRead = mayRead;
        head = Head.read(directory);
        segments = head.segmentsIn(directory);
    }

    /** What a user needs READ to. */
    public static String resourceOf(String job) {
        return "ROLLCALL.AUDIT." + job;
    }

    /** The number of the last entry that has expired; 0 if none has. */
    public long expired() {
        return head.anchor().number();
    }

    /** How many entries it has had to look at. */
    public long entriesRead() {
        return entriesRead;
    }

    /** The index of a segment. The segment that is being written has no index on disk. */
    private SegmentIndex.Stored indexOf(Segment segment) throws IOException {
        SegmentIndex.Stored known = indexes.get(segment);
        if (known == null) {
            known = segment.first() < head.segment()
                    ? SegmentIndex.Stored.of(segment, any -> entriesRead++)
                    : SegmentIndex.Stored.built(segment, head.lengthOf(segment), any -> entriesRead++);
            indexes.put(segment, known);
        }
        return known;
    }

    private AuditEntry parse(Segment segment, long offset, byte[] line) {
        entriesRead++;
        AuditEntry entry = segment.parse(offset, line);
        return entry.file() == 0
                        || entry.is(AuditEntry.Mark.BACKOUT)
                        || readable.computeIfAbsent(new FileId(entry.database(), entry.file()), mayRead::test)
                ? entry
                : entry.withoutValues();
    }

    /** Hands over the events while they are wanted. */
    public void find(AuditQuery query, boolean newestFirst, Predicate<Found> wanted) throws IOException {
        findAny(List.of(query), newestFirst, wanted);
    }

    /**
     * Finds the history of the records that a query names: their changes, also under other keys, together with the emptying of
     * their file and the gaps in which changes may be missing.
     */
    public void findHistory(AuditQuery query, boolean newestFirst, Predicate<Found> wanted) throws IOException {
        Set<AuditQuery> queries = new HashSet<>();
        AuditQuery ever = new AuditQuery(
                Period.ALL, "", query.database(), query.file(), "", query.isn(), query.key(), AuditQuery.CHANGES);
        find(ever, false, found -> {
            int database = found.entry().database();
            queries.add(query.ofRecord(database, found.entry().isn(), AuditQuery.CHANGES));
            queries.add(query.ofRecord(database, AuditQuery.NO_RECORD, Set.of("DELETE")));
            queries.add(query.ofGaps(database));
            if (queries.size() > MOST_HISTORIES) {
                throw new BadValueException(
                        "about " + MOST_HISTORIES + " records or more have had this key; name one by its ISN");
            }
            return query.isn() == 0 || query.database() == 0;
        });
        findAny(queries.isEmpty() ? Set.of(query.ofGaps(query.database())) : queries, newestFirst, wanted);
    }

    private void findAny(Collection<AuditQuery> queries, boolean newestFirst, Predicate<Found> wanted)
            throws IOException {
        for (int i = 0; i < segments.size(); i++) {
            int place = newestFirst ? segments.size() - 1 - i : i;
            SegmentIndex.Stored index = indexOf(segments.get(place));
            RoaringBitmap offsets = RoaringBitmap.or(
                    queries.stream().map(query -> candidates(query, index)).iterator());
            if (!read(
                    segments.get(place),
                    newestFirst ? offsets.getReverseIntIterator() : offsets.getIntIterator(),
                    entry -> queries.stream().noneMatch(query -> query.test(entry))
                            || wanted.test(new Found(entry, entry.changes() && isBackedOut(entry, place))))) {
                return;
            }
        }
    }

    private static RoaringBitmap candidates(AuditQuery query, SegmentIndex.Stored index) {
        long from = Math.max(index.earliestSecond(), query.period().from().getEpochSecond());
        long thru = Math.min(index.latestSecond(), query.period().thru().getEpochSecond());
        if (from > thru) {
            return new RoaringBitmap();
        }
        List<List<Integer>> terms = new ArrayList<>(query.terms());
        if ((from > index.earliestSecond() || thru < index.latestSecond()) && (thru - from) / 60 < MOST_MINUTES) {
            terms.add(LongStream.rangeClosed(Math.floorDiv(from, 60), Math.floorDiv(thru, 60))
                    .mapToObj(SegmentIndex.Term.MINUTE::of)
                    .toList());
        } else if (terms.isEmpty()) {
            terms.add(AuditQuery.TYPES.stream().map(SegmentIndex.Term.TYPE::of).toList());
        }
        return terms.stream()
                .map(any -> RoaringBitmap.or(any.stream().map(index::offsetsOf).iterator()))
                .reduce((a, b) -> RoaringBitmap.and(a, b))
                .orElseThrow();
    }

    /** Returns false if they were not all wanted. */
    private boolean read(Segment segment, IntIterator offsets, Predicate<AuditEntry> wanted) throws IOException {
        if (!offsets.hasNext()) {
            return true;
        }
        try (FileChannel channel = FileChannel.open(segment.file())) {
            while (offsets.hasNext()) {
                long start = Integer.toUnsignedLong(offsets.next());
                if (!Segment.read(
                        channel, start, start + 1, (offset, line) -> wanted.test(parse(segment, offset, line)))) {
                    return false;
                }
            }
            return true;
        }
    }

    /** A number is used again only after its transaction has been lost, so the first backout behind a change is its own. */
    private boolean isBackedOut(AuditEntry change, int place) {
        int term = SegmentIndex.Term.BACKOUT.of(change.database() + "." + change.transaction());
        try {
            for (Segment segment : segments.subList(place, change.transaction() == 0 ? place : segments.size())) {
                SegmentIndex.Stored index = indexOf(segment);
                if (!read(
                        segment,
                        index.offsetsOf(term).getIntIterator(),
                        end -> !(end.takesBack(change) && end.number() > change.number()))) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
