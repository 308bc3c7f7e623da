package rollcall.operator.display;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A display: named columns and rows of numbers or text. Built by one thread, then only read. */
public final class Table {
    private final List<String> headings;
    private final List<List<Object>> rows = new ArrayList<>();

    public Table(String... headings) {
        this.headings = List.of(headings);
    }

    public void add(Object... cells) {
        if (cells.length != headings.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + headings);
        }
        rows.add(List.of(cells));
    }

    public List<String> headings() {
        return headings;
    }

    public List<List<Object>> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The heading, then a line for each row. Columns of numbers are aligned to the right. */
    public List<String> lines() {
        int[] widths = headings.stream().mapToInt(String::length).toArray();
        boolean[] numeric = new boolean[widths.length];
        for (List<Object> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] =
                        Math.max(widths[column], row.get(column).toString().length());
                numeric[column] |= row.get(column) instanceof Number;
            }
        }
        List<String> lines = new ArrayList<>();
        lines.add(line(headings, widths, numeric));
        rows.forEach(row -> lines.add(line(row, widths, numeric)));
        return lines;
    }

    private static String line(List<?> cells, int[] widths, boolean[] numeric) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String cell = cells.get(column).toString();
            String padding = " ".repeat(widths[column] - cell.length());
            line.append(numeric[column] ? padding + cell : cell + padding).append("  ");
        }
        return line.toString().stripTrailing();
    }
}
