package rollcall.products.report;

import java.util.List;
import java.util.function.Consumer;

/** A report as an object for each row, which names the report. As in CSV there are no totals, so that the lines add up. */
final class JsonLinesReport implements ReportWriter {
    private final Consumer<String> out;
    private List<Column> columns = List.of();
    private String opening = "";

    JsonLinesReport(Consumer<String> out) {
        this.out = out;
    }

    @Override
    public void begin(Heading heading) {
        columns = heading.columns();
        opening = "{\"report\": " + JsonReport.quoted(heading.title()) + JsonReport.periodOf(heading) + ", ";
    }

    @Override
    public void line(ReportLine line) {
        if (!line.isTotal()) {
            out.accept(opening + JsonReport.members(columns, line, 0) + "}");
        }
    }

    @Override
    public void end() {}
}
