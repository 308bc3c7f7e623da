package rollcall.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/**
 * The fields of a file by their long or short names, with the lengths and decimal places that it was loaded with. Immutable.
 *
 * <pre>{@code
 * FileLayout fines = database.layout(20);
 * Field.Single<BigDecimal> amount = fines.decimal("AMOUNT");
 * database.find(fines.view(amount), amount.above(new BigDecimal("99.50")));
 * }</pre>
 *
 * A name that the file lacks, or a field of another type, is an {@link IllegalArgumentException}.
 */
public final class FileLayout {
    private record Entry(
            String name, char format, int bytes, int decimals, boolean isLong, boolean hasCodePage, String longName) {}

    private final int file;
    private final List<Entry> entries;

    /** @param listing what LF gives with option N */
    FileLayout(int file, String listing) {
        this.file = file;
        entries = listing.lines()
                .map(line -> line.split(",", -1))
                .map(cells -> new Entry(
                        cells[0],
                        cells[1].charAt(0),
                        Integer.parseInt(cells[2]),
                        Integer.parseInt(cells[3]),
                        cells[4].equals("L"),
                        cells[4].equals("C"),
                        cells[5]))
                .toList();
    }

    /** A field of format A or W, long or not. */
    public Field.Single<String> text(String name) {
        Entry entry = entry(name, "AW");
        return entry.isLong()
                ? Field.longText(entry.name())
                : entry.hasCodePage()
                        ? Field.characters(entry.name(), entry.bytes())
                        : Field.text(entry.name(), entry.bytes());
    }

    /** A numeric field without decimal places. */
    public Field.Single<Long> number(String name) {
        Entry entry = entry(name, "BFPU");
        if (entry.decimals() > 0) {
            throw new IllegalArgumentException(
                    name + " has " + entry.decimals() + " decimal places, so it is a decimal");
        }
        return Field.number(entry.name());
    }

    public Field.Single<BigDecimal> decimal(String name) {
        Entry entry = entry(name, "BFPU");
        return Field.decimal(entry.name(), entry.decimals());
    }

    public Field.Single<Double> floating(String name) {
        return Field.floating(entry(name, "G").name());
    }

    /** The short name of any field or group, for {@link Field.Single#occurrences} or a format buffer. */
    public String shortName(String name) {
        return entry(name, " AWBFPUG").name();
    }

    public View view(Field<?>... fields) {
        return View.of(file, fields);
    }

    private Entry entry(String name, String formats) {
        String wanted = spelling(name);
        List<Entry> byShortName = entries.stream()
                        .anyMatch(entry -> entry.name().equals(name))
                ? entries.stream().filter(entry -> entry.name().equals(name)).toList()
                : entries.stream()
                        .filter(entry -> entry.name().equalsIgnoreCase(name))
                        .toList();
        List<Entry> found = byShortName.isEmpty()
                ? entries.stream()
                        .filter(entry ->
                                !wanted.isEmpty() && spelling(entry.longName()).equals(wanted))
                        .toList()
                : byShortName;
        if (found.size() != 1) {
            throw new IllegalArgumentException(
                    "file " + file + " has " + (found.isEmpty() ? "no field " : "several fields ") + name);
        }
        if (formats.indexOf(found.get(0).format()) < 0) {
            throw new IllegalArgumentException(name
                    + (found.get(0).format() == ' '
                            ? " is a group"
                            : " has format " + found.get(0).format()));
        }
        return found.get(0);
    }

    private static String spelling(String name) {
        return name.toUpperCase(Locale.ROOT).replace('_', '-');
    }
}
