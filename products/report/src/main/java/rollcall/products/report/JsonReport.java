package rollcall.products.report;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** A report as an object for each heading, with its rows and its total, written as they come. */
final class JsonReport implements ReportWriter {
    private final Consumer<String> out;
    private List<Column> columns = List.of();
    private int keys;
    private boolean begun;
    private String pendingRow = "";
    private String total = "";

    JsonReport(Consumer<String> out) {
        this.out = out;
    }

    @Override
    public void begin(Heading heading) {
        columns = heading.columns();
        keys = heading.keys();
        out.accept((begun ? ", " : "") + "{\"title\": " + quoted(heading.title())
                + ", \"type\": " + quoted(heading.options().text(ReportOption.TYPE))
                + periodOf(heading)
                + (heading.lost() > 0 ? ", \"lost\": " + heading.lost() : "")
                + ", \"rows\": [");
        begun = true;
        pendingRow = "";
        total = "";
    }

    @Override
    public void line(ReportLine line) {
        if (!line.isTotal()) {
            flush(",");
            pendingRow = object(line, 0);
        } else if (line.keys() == 0) {
            total = ", \"total\": " + object(line, keys);
        }
    }

    private void flush(String behind) {
        if (!pendingRow.isEmpty()) {
            out.accept("  " + pendingRow + behind);
        }
    }

    private String object(ReportLine line, int first) {
        return "{" + members(columns, line, first) + "}";
    }

    /** The members that say when, each behind a comma; empty if the report has no times. */
    static String periodOf(Heading heading) {
        return heading.from().isEmpty()
                ? ""
                : ", \"from\": " + quoted(heading.from()) + ", \"thru\": " + quoted(heading.thru());
    }

    static String members(List<Column> columns, ReportLine line, int first) {
        StringJoiner members = new StringJoiner(", ");
        for (int i = first; i < columns.size(); i++) {
            Object cell = line.cells().get(i);
            members.add(quoted(columns.get(i).name()) + ": "
                    + (cell instanceof BigDecimal number ? number.toPlainString() : quoted((String) cell)));
        }
        return members.toString();
    }

    static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    @Override
    public void end() {
        flush("");
        out.accept("]" + total + "}");
    }
}
