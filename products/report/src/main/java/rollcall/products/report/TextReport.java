package rollcall.products.report;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.message.Notice;

/** A report for the printer, in pages and cut to its line size, or for a screen, which scrolls. */
public final class TextReport implements ReportWriter {
    static final String NEW_PAGE = "\f";

    private final Consumer<String> out;
    private final boolean paged;
    private final IntConsumer tooWide;
    private @Nullable Heading heading;
    private int[] widths = {};
    private int page;
    private int linesOnPage;
    private boolean warned;
    private @Nullable Object outermost;

    TextReport(Consumer<String> out, boolean paged, IntConsumer tooWide) {
        this.out = out;
        this.paged = paged;
        this.tooWide = tooWide;
    }

    /** With one heading and whole lines. The heading ends with the first line of hyphens. */
    public static ReportWriter forScreen(Consumer<String> out) {
        return new TextReport(out, false, any -> {});
    }

    @Override
    public void begin(Heading next) {
        heading = next;
        widths = next.columns().stream()
                .mapToInt(column ->
                        column.title().lines().mapToInt(String::length).reduce(column.width(), Math::max))
                .toArray();
        newPage(next);
    }

    private void newPage(Heading current) {
        if (page++ > 0 && paged) {
            out.accept(NEW_PAGE);
        }
        linesOnPage = 0;
        outermost = null;
        int width = Math.min(
                IntStream.of(widths).sum() + 2 * widths.length - 2,
                current.options().number(ReportOption.LINESIZE));
        String number = paged ? "Page: " + page : "";
        heading(current.title() + " ".repeat(Math.max(2, width - current.title().length() - number.length())) + number);
        if (!current.from().isEmpty()) {
            heading(current.from() + " Thru " + current.thru());
        }
        if (paged) {
            print("");
        }
        if (current.columns().stream().anyMatch(column -> column.title().contains("\n"))) {
            print(row(i -> current.columns().get(i).title().replaceFirst("(?s)\n.*|^[^\n]*$", "")));
        }
        print(row(i -> current.columns().get(i).title().replaceFirst(".*\n", "")));
        print(row(i -> "-".repeat(widths[i])));
    }

    private void heading(String text) {
        out.accept(text.stripTrailing());
        linesOnPage++;
    }

    @Override
    public void line(ReportLine line) {
        Heading current = requireNonNull(heading);
        if (paged && linesOnPage >= current.options().number(ReportOption.PAGESIZE)) {
            newPage(current);
        }
        boolean repeats = current.options().isSummary()
                && current.keys() > 1
                && line.cells().get(0).equals(outermost);
        print(row(i -> i >= line.keys() && i < current.keys()
                ? "*".repeat(widths[i])
                : i == 0 && repeats ? "" : textOf(line.cells().get(i))));
        outermost = line.cells().get(0);
    }

    static String textOf(Object cell) {
        return cell instanceof BigDecimal number ? number.toPlainString() : Notice.withoutControls((String) cell);
    }

    private String row(IntFunction<String> cells) {
        List<Column> columns = requireNonNull(heading).columns();
        StringBuilder row = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            String cell = cells.apply(i);
            String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
            row.append(columns.get(i).type() == Column.Type.NUMBER ? padding + cell : cell + padding)
                    .append("  ");
        }
        return row.toString().stripTrailing();
    }

    private void print(String line) {
        int size = paged ? requireNonNull(heading).options().number(ReportOption.LINESIZE) : line.length();
        if (line.length() > size && !warned) {
            warned = true;
            tooWide.accept(Math.max(line.length(), IntStream.of(widths).sum() + 2 * widths.length - 2));
        }
        heading(line.substring(0, Math.min(size, line.length())));
    }

    @Override
    public void end() {
        long lost = requireNonNull(heading).lost();
        if (lost > 0) {
            out.accept(lost + " record(s) are missing: the report was full; raise MAXSTORE or ENTRIES");
        }
    }
}
