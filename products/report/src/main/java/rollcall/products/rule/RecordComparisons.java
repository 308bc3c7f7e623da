package rollcall.products.rule;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;

/** Comparisons of the fields of a record. Numbers go by value, and text by its bytes. */
public final class RecordComparisons {
    private RecordComparisons() {}

    /** @param operands in the field's stored form, which {@code TextValues} makes of text, decimals and dates */
    public static Comparison<FileRecord, byte[]> of(
            FieldDefinition field, Operator operator, List<byte[]> operands, NotEqual notEqual) {
        return new Comparison<>(
                new Values.Many<>(record -> valuesOf(record, field)),
                operator,
                new Operand.Ordered<>(new Values.Constants<>(operands), (a, b) -> compare(field.format(), a, b)),
                notEqual);
    }

    /** The values of a field in all occurrences, as a search sees them: a suppressed null value is left out. */
    public static List<byte[]> valuesOf(FileRecord record, FieldDefinition field) {
        return IntStream.range(0, record.occurrences(field))
                .mapToObj(occurrence -> record.searchable(field, occurrence))
                .flatMap(List::stream)
                .toList();
    }

    private static int compare(Format format, byte[] a, byte[] b) {
        if (format.isText()) {
            return Arrays.compareUnsigned(a, b);
        }
        return format == Format.G
                ? Double.compare(StoredValues.floating(a), StoredValues.floating(b))
                : StoredValues.number(a).compareTo(StoredValues.number(b));
    }
}
