package rollcall.nucleus.buffer;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.CodePage;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.FieldOutline;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.PackedRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.storage.files.Bytes;

/**
 * The quick way to read, for the usual format buffer: text and integers of fixed length go from the compressed record straight to the
 * record buffer, over a blank one that has the null values. Whatever is unusual, every error included, it leaves to {@link RecordBufferWriter}. Immutable.
 */
final class DirectRead {

    /** @param counts whether it is of counts rather than values */
    @SuppressWarnings("ArrayRecordComponent")
    record Run(Span occurrences, DirectField[] fields, boolean counts) {}

    static final int MOST_BLANK_BYTES = 4096;

    private final FieldOutline outline;
    private final Run[] runs;
    private final @Nullable CodePage page;
    private final boolean hasPacked;
    /** Null if the places depend on the record, or the record buffer is long. */
    private final @Nullable FixedRead fixed;

    private DirectRead(Fdt fdt, List<Element> elements) {
        outline = fdt.outline();
        runs = elements.stream()
                .map(element -> element instanceof Element.Count count
                        ? new Run(
                                count.occurrences(),
                                new DirectField[] {new DirectField(count.field(), Span.FIRST, count.shape())},
                                true)
                        : runOf((Element.Values) element))
                .toArray(Run[]::new);
        page = fdt.settings().codePage();
        hasPacked = Stream.of(runs).flatMap(run -> Stream.of(run.fields)).anyMatch(field -> field.format() == Format.P);
        Bytes nulls = new Bytes(0);
        boolean same = Stream.of(runs)
                .allMatch(run -> run.occurrences.isFixed()
                        && Stream.of(run.fields)
                                .allMatch(field -> field.values().isFixed()));
        fixed = same && writeBlank(new PackedRecord(outline, StoredValues.NULL), nulls, MOST_BLANK_BYTES)
                ? new FixedRead(outline, List.of(runs), nulls.toByteArray())
                : null;
    }

    static Optional<DirectRead> of(Fdt fdt, List<Element> elements) {
        return elements.stream().allMatch(DirectRead::isUsual)
                ? Optional.of(new DirectRead(fdt, elements))
                : Optional.empty();
    }

    private static boolean isUsual(Element element) {
        return element instanceof Element.Count count
                ? !count.field().isDerived()
                        && isInteger(count.shape().format())
                        && count.shape().length() > 0
                : element instanceof Element.Values values
                        && values.parts().stream().allMatch(DirectRead::isUsual);
    }

    private static boolean isUsual(Element.Part part) {
        FieldDefinition field = part.field();
        Format wanted = part.shape().format();
        return part.aspect() == Element.Whole.VALUE
                && part.shape().length() > 0
                && !field.isDerived()
                && !field.has(FieldOption.LB)
                && !(field.has(FieldOption.NV) && field.traits().filePage() != null)
                && !(field.format() == Format.W && field.traits().filePage() != null)
                && field.traits().mask() == null
                && (field.format().isText() ? wanted == Format.A : isInteger(field.format()) && isInteger(wanted));
    }

    private static boolean isInteger(Format format) {
        return !format.isText() && format != Format.G;
    }

    private static Run runOf(Element.Values values) {
        return new Run(
                values.occurrences(),
                values.parts().stream()
                        .map(part -> new DirectField(part.field(), part.values(), part.shape()))
                        .toArray(DirectField[]::new),
                false);
    }

    /** Appends a record. Returns false, having appended anything, if it cannot, or would go beyond {@code limit}. */
    boolean write(byte[] compressed, Bytes out, int limit, Architecture caller) {
        if (!caller.isAsStoredIn(page) || (hasPacked && caller.signF())) {
            return false;
        }
        boolean lowFirst = caller.order().equals(ByteOrder.LITTLE_ENDIAN);
        if (fixed != null) {
            return fixed.write(compressed, out, limit, lowFirst);
        }
        PackedRecord record = new PackedRecord(outline, compressed);
        int start = out.size();
        return writeBlank(record, out, limit) && fill(record, compressed, out.array(), start, lowFirst);
    }

    private boolean writeBlank(PackedRecord record, Bytes out, int limit) {
        for (Run run : runs) {
            int occurrences = record.occurrences(run.fields[0].position());
            for (int occurrence = run.occurrences.start(occurrences);
                    occurrence < run.occurrences.end(occurrences);
                    occurrence++) {
                for (DirectField field : run.fields) {
                    int values = run.counts ? 1 : field.values().size(record.open(field.position(), occurrence));
                    if ((long) values * field.length() > limit - out.size()) {
                        return false;
                    }
                    for (int at = out.extend(values * field.length()); at < out.size(); at += field.length()) {
                        field.putNull(out.array(), at);
                    }
                }
            }
        }
        return true;
    }

    private boolean fill(PackedRecord record, byte[] compressed, byte[] out, int start, boolean lowFirst) {
        int at = start;
        for (Run run : runs) {
            int occurrences = record.occurrences(run.fields[0].position());
            for (int occurrence = run.occurrences.start(occurrences), end = run.occurrences.end(occurrences);
                    occurrence < end;
                    occurrence++) {
                for (DirectField field : run.fields) {
                    int count = run.counts && outline.isGroup(field.position())
                            ? occurrences
                            : occurrence < occurrences ? record.open(field.position(), occurrence) : 0;
                    if (run.counts
                            ? !field.put(count, out, at, lowFirst)
                            : !putValues(field, record, count, compressed, out, at, lowFirst)) {
                        return false;
                    }
                    at += field.values().size(count) * field.length();
                }
            }
        }
        return true;
    }

    private static boolean putValues(
            DirectField field,
            PackedRecord record,
            int count,
            byte[] compressed,
            byte[] out,
            int at,
            boolean lowFirst) {
        int first = field.values().start(count);
        int end = Math.min(count, field.values().end(count));
        for (int passed = Math.min(first, end); passed > 0; passed--) {
            record.next();
        }
        for (int index = first, place = at; index < end; index++, place += field.length()) {
            int offset = record.next();
            if (!field.put(compressed, offset, record.length(), out, place, lowFirst)) {
                return false;
            }
        }
        return true;
    }
}
