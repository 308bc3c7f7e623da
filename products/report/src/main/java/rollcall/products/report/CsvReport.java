package rollcall.products.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.CsvCells;

/** A report as one table without totals, so that a spreadsheet can add it up. One with an INTERVAL has its times in each row. */
final class CsvReport implements ReportWriter {
    private final Consumer<String> out;
    private List<String> header = List.of();
    private List<String> times = List.of();

    CsvReport(Consumer<String> out) {
        this.out = out;
    }

    @Override
    public void begin(Heading heading) {
        boolean timed = heading.options().isSummary() && heading.options().number(ReportOption.INTERVAL) > 0;
        times = timed ? List.of(heading.from(), heading.thru()) : List.of();
        List<String> names = Stream.concat(
                        Stream.of("FROM", "THRU").filter(any -> timed),
                        heading.columns().stream().map(Column::name))
                .toList();
        if (!names.equals(header)) {
            header = names;
            row(names.stream());
        }
    }

    @Override
    public void line(ReportLine line) {
        if (!line.isTotal()) {
            row(Stream.concat(times.stream(), line.cells().stream().map(TextReport::textOf)));
        }
    }

    private void row(Stream<String> cells) {
        String row = CsvCells.row(cells.map(CsvCells::harmless).toList(), ',');
        // An empty line divides two reports.
        out.accept(row.length() == 1 ? "\"\"" : row.substring(0, row.length() - 1));
    }

    @Override
    public void end() {}
}
