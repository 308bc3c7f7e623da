package rollcall.nucleus.buffer;

import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.fdt.FieldOutline;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.Bytes;
import rollcall.nucleus.record.Numbers;
import rollcall.nucleus.record.PackedRecord;

/**
 * The quick way to read, for the usual format buffer: text and integers of fixed length go from the compressed record straight to the
 * record buffer. Whatever is unusual, every error included, it leaves to {@link RecordBufferWriter}. Immutable.
 */
final class DirectRead {
    /** @param swapped whether a caller with the low byte first gets it so */
    private record Field(int position, Span values, int length, Format format, boolean swapped) {}

    /** @param counts whether it is of counts rather than values */
    @SuppressWarnings("ArrayRecordComponent")
    private record Run(Span occurrences, Field[] fields, boolean counts) {}

    private final FieldOutline outline;
    private final Run[] runs;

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
        boolean lowFirst = order.equals(ByteOrder.LITTLE_ENDIAN);
        for (Run run : runs) {
            int occurrences = record.occurrences(run.fields[0].position);
            for (int occurrence = run.occurrences.start(occurrences), end = run.occurrences.end(occurrences);
                    occurrence < end;
                    occurrence++) {
                for (Field field : run.fields) {
                    boolean written = run.counts
                            ? field.length <= limit - out.size()
                                    && put(
                                            field,
                                            outline.isGroup(field.position)
                                                    ? occurrences
                                                    : record.count(field.position, occurrence),
                                            out,
                                            lowFirst)
                            : writeValues(field, record, occurrence, compressed, out, limit, lowFirst);
                    if (!written) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static boolean writeValues(
            Field field,
            PackedRecord record,
            int occurrence,
            byte[] compressed,
            Bytes out,
            int limit,
            boolean lowFirst) {
        int count = field.values.from() == Span.N || field.values.to() == Span.N
                ? record.count(field.position, occurrence)
                : 0;
        for (int index = field.values.start(count), end = field.values.end(count); index < end; index++) {
            int offset = record.find(field.position, occurrence, index);
            if (field.length > limit - out.size()) {
                return false;
            } else if (field.format == Format.A) {
                int at = out.extend(field.length);
                int length = Math.min(record.length(), field.length);
                System.arraycopy(compressed, offset, out.array(), at, length);
                Arrays.fill(out.array(), at + length, at + field.length, (byte) ' ');
            } else if (!put(field, numberAt(compressed, offset, record.length()), out, lowFirst)) {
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

    private static boolean put(Field field, long number, Bytes out, boolean lowFirst) {
        int at = out.extend(field.length);
        byte[] bytes = out.array();
        boolean fits = number >= 0 && Numbers.encode(number, field.format, bytes, at, field.length);
        for (int low = at, high = at + field.length - 1; lowFirst && field.swapped && low < high; low++, high--) {
            byte kept = bytes[low];
            bytes[low] = bytes[high];
            bytes[high] = kept;
        }
        return fits;
    }
}
