package rollcall.nucleus.exchange;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.fdt.Format;
import rollcall.nucleus.record.FileRecord;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Location;

/** Adds up the numeric columns of a CSV file, to tell a row of totals at its end. A row that has an ISN is always a record. */
final class CsvTotals {
    private static final Pattern LABEL = Pattern.compile(
            "(?i)\\s*((grand |sub ?)?totals?|totale?|totaal|sum|summ[ae]|somme|gesamt(summe|ergebnis)?|ergebnis)( g.n.ral)?:?\\s*");
    private static final int LONGEST_LABEL = 24;

    /** With fewer rows, a number is too often the sum of the others by chance. */
    private static final int CONVINCING_ROWS = 2;

    private final List<CsvHeader.Column> columns;
    private final TextValues values;

    /** They may overflow, since they are only compared. */
    private final long[] sums;

    private long rows;
    private CsvRows.@Nullable Row last;
    private boolean lastWasSum;

    CsvTotals(List<CsvHeader.Column> columns, TextValues values) {
        this.columns = columns;
        this.values = values;
        sums = new long[columns.size()];
    }

    private static boolean isNumber(CsvHeader.Cell cell) {
        return !cell.field().format().isText() && cell.field().format() != Format.G;
    }

    void add(CsvRows.Row row, FileRecord record) {
        last = row;
        lastWasSum = false;
        for (int i = 0; i < sums.length; i++) {
            if (columns.get(i) instanceof CsvHeader.Cell cell && isNumber(cell)) {
                long number = longOf(record.get(cell.field(), cell.occurrence(), cell.index()));
                lastWasSum |= rows >= CONVINCING_ROWS && number != 0 && number == sums[i];
                sums[i] += number;
            }
        }
        rows++;
    }

    private static long longOf(byte[] stored) {
        long number = stored.length > 0 && stored[0] < 0 ? -1 : 0;
        for (byte next : stored) {
            number = number << Byte.SIZE | (next & 0xFF);
        }
        return number;
    }

    /** Whether a row begins with a word such as Total, and has the sum of a column. */
    boolean isLabelledSum(CsvRows.Row row) {
        return row.moved().isEmpty()
                && hasLabel(row)
                && !hasIsn(row)
                && IntStream.range(0, Math.min(sums.length, row.cells().size()))
                        .anyMatch(i -> isSum(i, row.cells().get(i)));
    }

    private boolean isSum(int column, String text) {
        try {
            return columns.get(column) instanceof CsvHeader.Cell cell
                    && isNumber(cell)
                    && sums[column] != 0
                    && longOf(values.of(cell.field(), text)) == sums[column];
        } catch (BadValueException e) {
            // A sum can be too large for its field.
            return text.replaceAll("[^0-9]", "").equals(Long.toString(Math.abs(sums[column])));
        }
    }

    /** Every row is asked, and the keys of most end in a digit. */
    private static boolean hasLabel(CsvRows.Row row) {
        for (String cell : row.cells()) {
            if (!cell.isBlank()) {
                return cell.length() <= LONGEST_LABEL
                        && !Character.isDigit(cell.charAt(cell.length() - 1))
                        && LABEL.matcher(cell).matches();
            }
        }
        return false;
    }

    private boolean hasIsn(CsvRows.Row row) {
        return IntStream.range(0, Math.min(sums.length, row.cells().size()))
                .anyMatch(i -> columns.get(i) instanceof CsvHeader.Isn
                        && !row.cells().get(i).isBlank());
    }

    /** At the end of the file, where its last record is if that has only the word, or a sum and no name. */
    Optional<Location> takeSuspect() {
        Optional<CsvRows.Row> row = Optional.ofNullable(last);
        last = null;
        return row.filter(found -> !hasIsn(found) && (hasLabel(found) || (lastWasSum && lacksNames(found))))
                .map(CsvRows.Row::where);
    }

    private boolean lacksNames(CsvRows.Row row) {
        List<String> texts = IntStream.range(
                        0, Math.min(sums.length, row.cells().size()))
                .filter(i -> columns.get(i) instanceof CsvHeader.Cell cell
                        && cell.field().format().isText())
                .mapToObj(row.cells()::get)
                .toList();
        return row.cells().get(0).isBlank()
                || (!texts.isEmpty() && texts.stream().allMatch(String::isBlank));
    }
}
