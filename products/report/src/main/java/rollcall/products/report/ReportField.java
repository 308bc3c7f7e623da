package rollcall.products.report;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/**
 * Something that can be read from an event.
 *
 * @param reader gives a value of the column's type; for {@link Use#MANY}, a list of them
 * @param parts the types of the buffers that it reads
 */
public record ReportField<E>(Column column, Use use, Function<E, Object> reader, String parts) {
    /** What a report can do with it. */
    public enum Use {
        KEY,
        /** A key that can be summed as well. */
        AMOUNT,
        /** Too long for a key. */
        DETAIL,
        /** An event has any number of values, and counts in a summary once for each. */
        MANY,
        /** A summary shows it for the earliest event of each break. */
        FIRST,
        LAST
    }

    public static <E> ReportField<E> key(Column column, Function<E, Object> reader) {
        return new ReportField<>(column, Use.KEY, reader, "");
    }

    /** Whether it shows values of a file: the record buffer, the value buffer, or a special key, which may be made of those. */
    public boolean readsValues() {
        return parts.contains("R") || parts.contains("V") || parts.contains("K");
    }

    public String name() {
        return column.name();
    }

    /** For a {@link ReportLine}. */
    public Object cell(E event) {
        return column.cell(reader.apply(event));
    }

    /** As a report has it. */
    public String shown(E event) {
        return values(event).stream()
                .map(value -> TextReport.textOf(column.cell(value)))
                .collect(joining(","));
    }

    long number(E event) {
        return (Long) reader.apply(event);
    }

    public List<?> values(E event) {
        Object value = reader.apply(event);
        return value instanceof List<?> many ? many : List.of(value);
    }

    /** With each value raised to a multiple of the step. */
    ReportField<E> rounded(long step) {
        return new ReportField<>(column, use, event -> -Math.floorDiv(-number(event), step) * step, parts);
    }

    /** With each value cut to what is shown, so that no two keys look alike. */
    ReportField<E> asShown() {
        long unit = BigDecimal.ONE
                .movePointRight(column.scale() - column.decimals())
                .longValue();
        return unit == 1 ? this : new ReportField<>(column, use, event -> number(event) / unit * unit, parts);
    }
}
