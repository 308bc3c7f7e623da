package rollcall.products.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.ReportFormat;
import rollcall.svc.batch.Step;

/** Runs the reports of a deck over one pass of events, in memory that does not grow with their number. */
public final class BatchPass<E> implements AutoCloseable {
    public static final int MAX_REPORTS = 99;

    /** The DD with the step's own listing, which {@code --out} names. */
    public static final String OUTPUT = "REPORTS";

    private final ReportFormat format;
    private final List<Run> runs = new ArrayList<>();

    /** Where a {@link Layout} writes. */
    public record Output<E>(
            Definition<E> definition, ReportFormat format, Consumer<String> lines, ReportWriter writer) {}

    /** A report that is neither a summary nor a line for each event. */
    public interface Layout<E> {

        void add(E event);

        void end();
    }

    /** One report. */
    private final class Run {
        final Definition<E> definition;
        final Spool spool = new Spool();
        final ReportWriter writer;
        final Consumer<E> results;
        final Runnable end;
        final long intervalMicros;
        long selected;
        long lost;
        long intervalEnd;
        int parts;

        Run(
                Definition<E> definition,
                ObjIntConsumer<Definition<E>> tooWide,
                @Nullable Function<Output<E>, Layout<E>> own)
                throws IOException {
            this.definition = definition;
            writer = ReportWriter.of(format, spool, width -> tooWide.accept(definition, width));
            intervalMicros = definition.options().number(ReportOption.INTERVAL) * 60_000_000L;
            if (!prints()) {
                results = event -> {};
                end = () -> {};
            } else if (own != null) {
                Layout<E> layout = own.apply(new Output<>(definition, format, spool, writer));
                results = layout::add;
                end = layout::end;
            } else if (definition.options().isSummary()) {
                Accumulation<E> accumulation = new Accumulation<>(definition, this::print);
                results = event -> accumulate(accumulation, event);
                end = () -> {
                    accumulation.flush();
                    if (parts == 0) {
                        print(accumulation.current());
                    }
                };
            } else {
                Listing<E> listing = new Listing<>(definition, writer);
                results = listing::add;
                end = listing::end;
            }
        }

        boolean prints() {
            return definition.options().isOn(ReportOption.PRINT);
        }

        /** Intervals count from the first event. */
        private void accumulate(Accumulation<E> accumulation, E event) {
            long time = definition.catalog().micros(event);
            if (selected == 1) {
                intervalEnd = time + intervalMicros;
            } else if (intervalMicros > 0 && time >= intervalEnd) {
                intervalEnd += ((time - intervalEnd) / intervalMicros + 1) * intervalMicros;
                accumulation.restart();
            }
            accumulation.add(event);
        }

        private void print(Summary summary) {
            parts++;
            lost += summary.lost();
            SummaryLines.write(
                    summary, definition.options(), definition.catalog().zone(), writer);
        }
    }

    /** @param tooWide told of a text report that is wider than its LINESIZE, with the width that it needs */
    public BatchPass(
            List<Definition<E>> definitions,
            Step step,
            ObjIntConsumer<Definition<E>> tooWide,
            Map<Integer, Function<Output<E>, Layout<E>>> layouts)
            throws IOException {
        if (definitions.size() > MAX_REPORTS) {
            throw new InputException(
                    definitions.get(MAX_REPORTS).where(), "one pass makes at most " + MAX_REPORTS + " reports");
        }
        format = new Value.Word(step.parm()
                        .toUpperCase(Locale.ROOT)
                        .replaceFirst("^FORMAT=", "")
                        .replaceFirst("^$", "TEXT"))
                .choice(ReportFormat.class, "the format");
        try {
            for (Definition<E> definition : definitions) {
                runs.add(new Run(
                        definition.title().isEmpty()
                                ? definition.with(ReportOption.TITLE, "REPORT " + (runs.size() + 1))
                                : definition,
                        tooWide,
                        layouts.get(runs.size())));
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Gives an event to the report with this index, and returns whether its rules have selected it. */
    public boolean offer(int report, E event) {
        Run run = runs.get(report);
        boolean selected = run.definition.filter().test(event);
        if (selected) {
            run.selected++;
            run.results.accept(event);
        }
        return selected;
    }

    /**
     * Writes each report to the DD with its number behind the prefix; those that have none go to {@link #OUTPUT}, or else to the
     * step's listing.
     *
     * @return whether every report is whole
     */
    public boolean finish(Step step, String prefix) throws IOException {
        List<Run> others = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            run.end.run();
            if (run.lost > 0) {
                step.warn(run.definition.where() + ": " + run.lost + " record(s) are missing from "
                        + run.definition.title() + "; raise MAXSTORE or ENTRIES, or allow RESTART");
            }
            Optional<DataSet> own = run.prints() ? step.dd(numbered(prefix, i + 1)) : Optional.empty();
            if (own.isPresent()) {
                write(List.of(run), own.get());
            } else if (run.prints()) {
                others.add(run);
            }
        }
        Optional<DataSet> common = step.dd(OUTPUT);
        if (common.isPresent()) {
            write(others, common.get());
        } else if (!others.isEmpty()) {
            write(others, line -> step.print(line.equals(TextReport.NEW_PAGE) ? "" : line));
        }
        return runs.stream().allMatch(run -> run.lost == 0);
    }

    public static String numbered(String prefix, int number) {
        return String.format(Locale.ROOT, "%s%02d", prefix, number);
    }

    private void write(List<Run> chosen, DataSet output) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(output.write(), UTF_8));
        write(chosen, line -> {
            try {
                out.append(line).append('\n');
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        out.flush();
    }

    private void write(List<Run> chosen, Consumer<String> lines) throws IOException {
        ReportWriter.opening(format).forEach(lines);
        for (int i = 0; i < chosen.size(); i++) {
            if (i > 0) {
                ReportWriter.divider(format).forEach(lines);
            }
            chosen.get(i).spool.replay(lines);
        }
        ReportWriter.closing(format).forEach(lines);
    }

    /** How many events each report has selected. */
    public Table statistics() {
        Table table = new Table("NO", "REPORT", "SELECTED", "RESTARTS");
        runs.forEach(run ->
                table.add(table.rows().size() + 1, run.definition.title(), run.selected, Math.max(0, run.parts - 1)));
        return table;
    }

    @Override
    public void close() throws IOException {
        for (Run run : runs) {
            run.spool.close();
        }
    }
}
