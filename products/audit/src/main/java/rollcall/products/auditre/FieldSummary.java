package rollcall.products.auditre;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import rollcall.products.calls.LoggedChange;
import rollcall.products.report.Column;
import rollcall.products.report.Heading;
import rollcall.products.report.ReportLine;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.products.report.ReportWriter;

/** How often each field of one file has been updated, deleted and added. A record counts once for each field. */
final class FieldSummary {
    private static final List<LoggedChange.Type> TYPES =
            List.of(LoggedChange.Type.UPDATE, LoggedChange.Type.DELETE, LoggedChange.Type.ADD);

    private final int file;
    private final long[] records = new long[TYPES.size()];
    /** By both names, so that the layouts that the file has had add up. */
    private final Map<String, FieldCard.Item> items = new LinkedHashMap<>();

    private final Map<String, long[]> counts = new HashMap<>();

    FieldSummary(int file) {
        this.file = file;
    }

    void count(LoggedChange.Type type) {
        records[TYPES.indexOf(type)]++;
    }

    void count(FieldCard.Item item, LoggedChange.Type type, boolean changed) {
        String names = item.name() + " " + item.longName();
        items.put(names, item);
        countsOf(names)[TYPES.indexOf(type)] += changed ? 1 : 0;
    }

    private long[] countsOf(String name) {
        return counts.computeIfAbsent(name, any -> new long[TYPES.size()]);
    }

    void write(ReportOptions options, ReportWriter writer) {
        List<Column> columns = List.of(
                Column.number("FNR", "FNR", 5),
                Column.text("FIELD", "FIELD", 5),
                Column.text("LONG_NAME", "LONG-NAME", 32),
                Column.text("OCC_FROM", "OCC FROM", 3),
                Column.text("OCC_TO", "OCC TO", 3),
                Column.number("UPDATES", "UPDATES", 7),
                Column.number("DELETES", "DELETES", 7),
                Column.number("ADDS", "ADDS", 7));
        String title =
                "FILE: " + file + "  DELETES: " + records[1] + "  UPDATES: " + records[0] + "  ADDS: " + records[2];
        writer.begin(new Heading(options.with(ReportOption.TITLE, title), "", "", columns, columns.size(), 0));
        items.forEach((names, item) -> {
            List<Object> cells = new ArrayList<>(List.of(
                    BigDecimal.valueOf(file),
                    item.name(),
                    item.longName(),
                    item.repeats() ? Integer.toString(item.from()) : "",
                    item.repeats() ? Integer.toString(item.to()) : ""));
            LongStream.of(countsOf(names)).mapToObj(BigDecimal::valueOf).forEach(cells::add);
            writer.line(new ReportLine(cells, cells.size(), false));
        });
        writer.end();
    }
}
