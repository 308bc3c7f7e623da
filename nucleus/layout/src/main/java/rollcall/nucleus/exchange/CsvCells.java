package rollcall.nucleus.exchange;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.StoredValues;

/** How text stands in a cell, so that it comes back unchanged and no spreadsheet runs it. */
public final class CsvCells {
    private static final Pattern HEX = Pattern.compile("X'([0-9A-F]*)'");
    private static final Pattern FORMULA = Pattern.compile("(?s)'*\\s*[=+@-].*");
    private static final Pattern NUMBER = Pattern.compile("[+-][0-9.,]+");

    /** What would not survive: control characters but the line feed, and text that is all white space. */
    private static final Pattern FRAGILE = Pattern.compile("[\\p{Cc}&&[^\n]]|^\\p{javaWhitespace}*\\z");

    private CsvCells() {}

    /** Even an empty value shows. */
    static String of(FieldDefinition field, byte[] value, boolean raw) {
        String text = StoredValues.text(field, value);
        if (!TextValues.isText(field, value)
                || FRAGILE.matcher(text).find()
                || HEX.matcher(text).matches()) {
            return "X'" + HexFormat.of().withUpperCase().formatHex(StoredValues.ownBytes(field, value)) + "'";
        }
        return !raw && FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    static byte[] valueOf(FieldDefinition field, String cell, boolean raw, TextValues values) {
        Matcher hex = cell.startsWith("X'") && cell.length() % 2 == 1 ? HEX.matcher(cell) : null;
        if (field.format().isText() && hex != null && hex.matches()) {
            return values.ofBytes(field, HexFormat.of().parseHex(hex.group(1)));
        }
        return values.of(
                field, !raw && cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell);
    }

    /** For a cell that is passed on as it came. */
    public static String harmless(String cell) {
        return !cell.startsWith("'")
                        && FORMULA.matcher(cell).matches()
                        && !NUMBER.matcher(cell).matches()
                ? "'" + cell
                : cell;
    }

    public static String row(List<String> cells, char separator) {
        StringBuilder row = new StringBuilder();
        for (String cell : cells) {
            row.append(quoted(cell, separator)).append(separator);
        }
        return row.replace(row.length() - 1, row.length(), "\n").toString();
    }

    /** In quotation marks, if it needs them. */
    static String quoted(String cell, char separator) {
        boolean plain = cell.equals(cell.strip())
                && cell.chars().noneMatch(c -> c == separator || c == '"' || c == ';' || c < ' ');
        return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }
}
