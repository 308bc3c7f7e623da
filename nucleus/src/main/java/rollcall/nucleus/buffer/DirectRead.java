package rollcall.nucleus.buffer;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.FieldOutline;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.Bytes;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.PackedRecord;
import rollcall.nucleus.record.StoredValues;

/**
 * The quick way to read, for the usual format buffer: text and integers of fixed length go from the compressed record straight to the
 * record buffer, over a blank one that has the null values. Whatever is unusual, every error included, it leaves to {@link RecordBufferWriter}. Immutable.
 */
final class DirectRead {
    /** @param swapped whether a caller with the low byte first gets it so */
    private record Field(int position, Span values, int length, Format format, boolean swapped) {}

    /** @param counts whether it is of counts rather than values */
    @SuppressWarnings("ArrayRecordComponent")
    private record Run(Span occurrences, Field[] fields, boolean counts) {}

    private static final int MOST_BLANK_BYTES = 4096;

    private final FieldOutline outline;
    private final Run[] runs;
    /** Null if it depends on the record, or is long. */
    private final byte @Nullable [] blank;

    private DirectRead(Fdt fdt, List<Element> elements) {
        outline = fdt.outline();
        runs = elements.stream()
                .map(element -> element instanceof Element.Count count
                        ? new Run(
                                count.occurrences(),
                                new Field[] {fieldOf(count.field(), Span.FIRST, count.shape())},
                                true)
                        : runOf((Element.Values) element))
                .toArray(Run[]::new);
        Bytes nulls = new Bytes(0);
        boolean fixed = Stream.of(runs)
                .allMatch(run ->
                        run.occurrences.isFixed() && Stream.of(run.fields).allMatch(field -> field.values.isFixed()));
        blank = fixed && writeBlank(new PackedRecord(outline, StoredValues.NULL), nulls, MOST_BLANK_BYTES)
                ? nulls.toByteArray()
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
                        .map(part -> fieldOf(part.field(), part.values(), part.shape()))
                        .toArray(Field[]::new),
                false);
    }

    private static Field fieldOf(FieldDefinition field, Span values, Shape shape) {
        return new Field(field.position(), values, shape.length(), shape.format(), shape.isInCallersOrder(field));
    }

    /** Appends a record. Returns false, having appended anything, if it cannot, or would go beyond {@code limit}. */
    boolean write(byte[] compressed, Bytes out, int limit, ByteOrder order) {
        PackedRecord record = new PackedRecord(outline, compressed);
        int start = out.size();
        if (blank != null && blank.length <= limit - start) {
            out.writeBytes(blank);
        } else if (!writeBlank(record, out, limit)) {
            return false;
        }
        return fill(record, compressed, out.array(), start, order.equals(ByteOrder.LITTLE_ENDIAN));
    }

    private boolean writeBlank(PackedRecord record, Bytes out, int limit) {
        for (Run run : runs) {
            int occurrences = record.occurrences(run.fields[0].position);
            for (int occurrence = run.occurrences.start(occurrences);
                    occurrence < run.occurrences.end(occurrences);
                    occurrence++) {
                for (Field field : run.fields) {
                    int values = run.counts ? 1 : field.values.size(record.open(field.position, occurrence));
                    if ((long) values * field.length > limit - out.size()) {
                        return false;
                    }
                    for (int at = out.extend(values * field.length); at < out.size(); at += field.length) {
                        if (field.format == Format.A) {
                            Arrays.fill(out.array(), at, at + field.length, (byte) ' ');
                        } else {
                            Numbers.encode(0, field.format, out.array(), at, field.length);
                        }
                    }
                }
            }
        }
        return true;
    }

    private boolean fill(PackedRecord record, byte[] compressed, byte[] out, int start, boolean lowFirst) {
        int at = start;
        for (Run run : runs) {
            int occurrences = record.occurrences(run.fields[0].position);
            for (int occurrence = run.occurrences.start(occurrences), end = run.occurrences.end(occurrences);
                    occurrence < end;
                    occurrence++) {
                for (Field field : run.fields) {
                    int count = run.counts && outline.isGroup(field.position)
                            ? occurrences
                            : occurrence < occurrences ? record.open(field.position, occurrence) : 0;
                    if (run.counts
                            ? !put(field, count, out, at, lowFirst)
                            : !putValues(field, record, count, compressed, out, at, lowFirst)) {
                        return false;
                    }
                    at += field.values.size(count) * field.length;
                }
            }
        }
        return true;
    }

    private static boolean putValues(
            Field field, PackedRecord record, int count, byte[] compressed, byte[] out, int at, boolean lowFirst) {
        int first = field.values.start(count);
        int end = Math.min(count, field.values.end(count));
        for (int passed = Math.min(first, end); passed > 0; passed--) {
            record.next();
        }
        for (int index = first, place = at; index < end; index++, place += field.length) {
            int offset = record.next();
            if (field.format == Format.A) {
                System.arraycopy(compressed, offset, out, place, Math.min(record.length(), field.length));
            } else if (!put(field, numberAt(compressed, offset, record.length()), out, place, lowFirst)) {
                return false;
            }
        }
        return true;
    }

    /** Negative if it is that, or too long. */
    private static long numberAt(byte[] bytes, int offset, int length) {
        long number = length > Long.BYTES || (length > 0 && bytes[offset] < 0) ? -1 : 0;
        for (int i = 0; i < length && number >= 0; i++) {
            number = number << 8 | (bytes[offset + i] & 0xFF);
        }
        return number;
    }

    private static boolean put(Field field, long number, byte[] bytes, int at, boolean lowFirst) {
        boolean fits = number >= 0 && Numbers.encode(number, field.format, bytes, at, field.length);
        for (int low = at, high = at + field.length - 1; lowFirst && field.swapped && low < high; low++, high--) {
            byte kept = bytes[low];
            bytes[low] = bytes[high];
            bytes[high] = kept;
        }
        return fits;
    }
}
