package rollcall.nucleus.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.FieldOutline;
import rollcall.nucleus.record.RecordCursor;
import rollcall.storage.files.Bytes;

/** A {@link DirectRead} in which each value has the same place for every record, so that one pass over the record puts all there. Immutable. */
final class FixedRead {
    /** Where the values of a field go, or its counts. Indexes count from 0, and an end is one past the last. */
    private record Place(
            DirectField field,
            int firstOccurrence,
            int endOccurrence,
            int firstValue,
            int endValue,
            int at,
            int stride) {
        boolean has(int occurrence) {
            return occurrence >= firstOccurrence && occurrence < endOccurrence;
        }

        int of(int occurrence) {
            return at + (occurrence - firstOccurrence) * stride;
        }
    }

    /** A field of the FDT, or with members a periodic group. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Source(boolean multiple, Place[] values, Place[] counts, Source @Nullable [] members) {}

    private final byte[] blank;

    /** The fields of the record, up to the last one that is read. */
    private final Source[] sources;

    /** @param blank the record buffer of an empty record */
    FixedRead(FieldOutline outline, List<DirectRead.Run> runs, byte[] blank) {
        this.blank = blank;
        List<Place> values = new ArrayList<>();
        List<Place> counts = new ArrayList<>();
        int at = 0;
        for (DirectRead.Run run : runs) {
            int stride = Stream.of(run.fields())
                    .mapToInt(field -> field.values().size(0) * field.length())
                    .sum();
            int next = at + run.occurrences().size(0) * stride;
            for (DirectField field : run.fields()) {
                (run.counts() ? counts : values)
                        .add(new Place(
                                field,
                                run.occurrences().start(0),
                                run.occurrences().end(0),
                                field.values().start(0),
                                field.values().end(0),
                                at,
                                stride));
                at += field.values().size(0) * field.length();
            }
            at = next;
        }
        int last = Stream.concat(values.stream(), counts.stream())
                .mapToInt(place -> place.field.position())
                .max()
                .orElse(-1);
        sources = IntStream.of(outline.topLevel())
                .filter(position -> position <= last)
                .mapToObj(position -> sourceOf(outline, position, values, counts))
                .toArray(Source[]::new);
    }

    private static Source sourceOf(FieldOutline outline, int position, List<Place> values, List<Place> counts) {
        Function<List<Place>, Place[]> own = places -> places.stream()
                .filter(place -> place.field.position() == position)
                .toArray(Place[]::new);
        return new Source(
                outline.isMultiple(position),
                own.apply(values),
                own.apply(counts),
                outline.isGroup(position)
                        ? IntStream.of(outline.members(position))
                                .mapToObj(member -> sourceOf(outline, member, values, counts))
                                .toArray(Source[]::new)
                        : null);
    }

    /** Appends a stored record to a buffer, under the contract of {@link DirectRead#write}. */
    boolean write(byte[] compressed, Bytes out, int limit, boolean lowFirst) {
        int start = out.size();
        if (blank.length > limit - start) {
            return false;
        }
        out.writeBytes(blank);
        Pass pass = new Pass(new RecordCursor(compressed), compressed, out.array(), start, lowFirst);
        boolean fits = true;
        for (Source source : sources) {
            if (pass.cursor.isPresent()) {
                fits &= source.members == null ? pass.field(source, 0) : pass.group(source, source.members);
            }
        }
        return fits;
    }

    /** The copying of one record into a buffer. Each method returns whether all its values have fitted. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Pass(RecordCursor cursor, byte[] compressed, byte[] out, int start, boolean lowFirst) {
        boolean group(Source group, Source[] members) {
            int occurrences = cursor.count();
            boolean fits = putCount(group, 0, occurrences);
            for (int occurrence = 0; occurrence < occurrences; occurrence++) {
                for (Source member : members) {
                    fits &= !cursor.isPresent() || field(member, occurrence);
                }
            }
            return fits;
        }

        boolean field(Source source, int occurrence) {
            int count = source.multiple ? cursor.count() : 1;
            boolean fits = putCount(source, occurrence, count);
            for (int index = 0; index < count; index++) {
                int offset = cursor.next();
                for (Place place : source.values) {
                    if (place.has(occurrence) && index >= place.firstValue && index < place.endValue) {
                        int at = start + place.of(occurrence) + (index - place.firstValue) * place.field.length();
                        fits &= place.field.put(compressed, offset, cursor.length(), out, at, lowFirst);
                    }
                }
            }
            return fits;
        }

        private boolean putCount(Source source, int occurrence, int count) {
            boolean fits = true;
            for (Place place : source.counts) {
                fits &= !place.has(occurrence) || place.field.put(count, out, start + place.of(occurrence), lowFirst);
            }
            return fits;
        }
    }
}
