package rollcall.products.review;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import rollcall.operator.access.FileId;
import rollcall.products.report.ReportOptions;
import rollcall.products.report.ReportWriter;
import rollcall.products.report.Summary;
import rollcall.products.report.SummaryLines;
import rollcall.products.report.TextReport;
import rollcall.svc.batch.ReportFormat;

/** What a report has collected, apart from the server, so that any thread can lay it out. */
public record Results(ReportOptions options, List<Summary> summaries, ZoneId zone, long dropped) {
    /** The files whose values it may have. Whoever sees it needs the right to each. */
    public Set<FileId> files() {
        return summaries.stream().flatMap(summary -> summary.files().stream()).collect(Collectors.toSet());
    }

    public void write(ReportWriter writer) {
        summaries.forEach(summary -> SummaryLines.write(summary, options, zone, writer));
    }

    static Optional<String> noteOfLoss(long dropped) {
        return Optional.of(dropped + " record(s) have been dropped since the report was started")
                .filter(any -> dropped > 0);
    }

    /** For a screen. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        write(TextReport.forScreen(lines::add));
        noteOfLoss(dropped).ifPresent(lines::add);
        return lines;
    }

    public List<String> lines(ReportFormat format) {
        if (format == ReportFormat.TEXT) {
            return lines();
        }
        List<String> lines = new ArrayList<>(ReportWriter.opening(format));
        write(ReportWriter.of(format, lines::add, any -> {}));
        lines.addAll(ReportWriter.closing(format));
        return lines;
    }
}
