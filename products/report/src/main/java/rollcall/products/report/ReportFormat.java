package rollcall.products.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** The forms that a report comes in. */
public enum ReportFormat {
    TEXT,
    CSV,
    JSON,
    JSONL;

    /** @param tooWide told once of a text report that is wider than its LINESIZE, with the width that it needs */
    public ReportWriter writer(Consumer<String> lines, IntConsumer tooWide) {
        return switch (this) {
            case TEXT -> new TextReport(lines, true, tooWide);
            case CSV -> new CsvReport(lines);
            case JSON -> new JsonReport(lines);
            case JSONL -> new JsonLinesReport(lines);
        };
    }

    /** The lines in front of the first report of a file. */
    public List<String> opening() {
        return this == JSON ? List.of("{\"reports\": [") : List.of();
    }

    /** The lines between two reports. */
    public List<String> divider() {
        return switch (this) {
            case TEXT -> List.of(TextReport.NEW_PAGE);
            case CSV -> List.of("");
            case JSON -> List.of(",");
            case JSONL -> List.of();
        };
    }

    public List<String> closing() {
        return this == JSON ? List.of("]}") : List.of();
    }
}
