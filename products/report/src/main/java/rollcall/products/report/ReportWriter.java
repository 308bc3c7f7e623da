package rollcall.products.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import rollcall.svc.batch.ReportFormat;

/** Turns the results of one report into lines of one format. A summary that has begun again has several headings. */
public interface ReportWriter {
    void begin(Heading heading);

    void line(ReportLine line);

    void end();

    /** @param tooWide told once of a text report that is wider than its LINESIZE, with the width that it needs */
    static ReportWriter of(ReportFormat format, Consumer<String> lines, IntConsumer tooWide) {
        return switch (format) {
            case TEXT -> new TextReport(lines, true, tooWide);
            case CSV -> new CsvReport(lines);
            case JSON -> new JsonReport(lines);
            case JSONL -> new JsonLinesReport(lines);
        };
    }

    /** The lines in front of the first report of a file. */
    static List<String> opening(ReportFormat format) {
        return format == ReportFormat.JSON ? List.of("{\"reports\": [") : List.of();
    }

    /** The lines between two reports. */
    static List<String> divider(ReportFormat format) {
        return switch (format) {
            case TEXT -> List.of(TextReport.NEW_PAGE);
            case CSV -> List.of("");
            case JSON -> List.of(",");
            case JSONL -> List.of();
        };
    }

    static List<String> closing(ReportFormat format) {
        return format == ReportFormat.JSON ? List.of("]}") : List.of();
    }
}
