package rollcall.products.review;

import static rollcall.products.review.ReviewMessages.RCL0709;
import static rollcall.products.review.ReviewMessages.REV20037;
import static rollcall.products.review.RvcallMessages.RVCALL420;
import static rollcall.products.review.RvcallMessages.RVCALL499;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.products.calls.ValuesSeen;
import rollcall.products.report.Accumulation;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Definition;
import rollcall.products.report.Heading;
import rollcall.products.report.Listing;
import rollcall.products.report.ReportOption;
import rollcall.products.report.ReportOptions;
import rollcall.products.report.ReportWriter;
import rollcall.products.report.Summary;
import rollcall.products.report.SummaryLines;
import rollcall.svc.batch.ReportFormat;
import rollcall.svc.server.ServerContext;
import rollcall.svc.server.SpoolFile;

/** A report that has been started. For the server's task. */
public final class StartedReport {
    private static final int LINES_PER_WRITE = 1000;

    /** One that is closed can still be viewed. */
    public enum State {
        ACTIVE,
        SUSPENDED,
        CLOSED
    }

    /** What it needs of the server. */
    record Destinations(
            ServerContext context, Path home, BiConsumer<ReportOptions, Summary> history, LongSupplier dropped) {}

    private final Definition<LoggedCommand> definition;
    private final ReportOptions options;
    private final Destinations destinations;
    private final int number;
    private final Predicate<LoggedCommand> scope;
    private final ValuesSeen values;
    private final SpoolFile printer;
    private final List<String> unprinted = new ArrayList<>();
    private final ReportWriter writer;
    private final @Nullable Accumulation<LoggedCommand> accumulation;
    private final @Nullable Listing<LoggedCommand> listing;
    private final Instant started;
    private final long droppedBefore;
    private @Nullable ReviewLog log;
    private State state = State.ACTIVE;
    private boolean viewable = true;
    private Instant lastInterval;
    private Instant lastHistory;
    private long selected;

    /** @param number that of its print file */
    StartedReport(Definition<LoggedCommand> definition, int number, Destinations destinations) {
        this.definition = definition;
        this.number = number;
        droppedBefore = destinations.dropped().getAsLong();
        this.destinations = destinations;
        options = definition.options();
        scope = ReviewOptions.scopeOf(options);
        values = new ValuesSeen(definition);
        ServerContext context = destinations.context();
        started = context.clock().instant();
        lastInterval = started;
        lastHistory = started;
        printer = new SpoolFile(
                context.directory(), BatchPass.numbered(context.log().name() + ".RVUPRT", number));
        writer = ReportWriter.of(
                ReportFormat.TEXT,
                unprinted::add,
                width -> context.log().wto(REV20037.with(definition.title(), width)));
        accumulation =
                options.isSummary() && definition.hasColumns() ? new Accumulation<>(definition, this::finished) : null;
        listing = !options.isSummary() && options.isOn(ReportOption.PRINT) ? new Listing<>(definition, writer) : null;
        if (listing != null) {
            printer.append(List.of(), failure -> {
                throw new Refusal(RVCALL499.with(), failure.text());
            });
        }
        try {
            log = options.isOn(ReviewOptions.LOG) ? new ReviewLog(destinations.home(), options) : null;
        } catch (IOException e) {
            throw new Refusal(RVCALL420.with(), Causes.of(e));
        }
    }

    public String name() {
        return definition.title();
    }

    public ReportOptions options() {
        return options;
    }

    public State state() {
        return state;
    }

    int number() {
        return number;
    }

    /** The records that the server has had no room for since this was started. */
    long dropped() {
        return destinations.dropped().getAsLong() - droppedBefore;
    }

    boolean isViewable() {
        return viewable;
    }

    void viewable(boolean now) {
        viewable = now;
    }

    void suspended(boolean now) {
        state = now ? State.SUSPENDED : State.ACTIVE;
    }

    /** The types of the parts that it needs in a record. */
    String parts() {
        return definition.parts() + ReviewOptions.loggedParts(options);
    }

    /** What counts against the server's STORAGE, in KiB. */
    static int storageOf(ReportOptions options) {
        return options.isSummary() ? options.number(ReportOption.MAXSTORE) : 0;
    }

    void offer(LoggedCommand record) {
        if (state != State.ACTIVE || !scope.test(record)) {
            return;
        }
        values.offer(record);
        if (!definition.filter().test(record)) {
            return;
        }
        selected++;
        if (accumulation != null) {
            accumulation.add(record);
        } else if (listing != null) {
            listing.add(record);
        }
        try {
            if (log != null) {
                log.add(record);
            }
        } catch (IOException e) {
            fail("log", Causes.of(e));
        }
        if (unprinted.size() >= LINES_PER_WRITE) {
            print();
        }
    }

    private void finished(Summary summary) {
        if (options.isOn(ReportOption.PRINT)) {
            SummaryLines.write(summary, options, definition.catalog().zone(), writer);
            Results.noteOfLoss(dropped()).ifPresent(unprinted::add);
        }
        if (options.isOn(ReviewOptions.HISTORY)) {
            destinations.history().accept(options, summary.withValuesOf(values.files()));
        }
    }

    /** Ends the intervals that are over, and writes out what it has. */
    void tick(Instant now) {
        if (accumulation != null && state != State.CLOSED) {
            if (options.isOn(ReviewOptions.HISTORY) && isOver(lastHistory, ReviewOptions.HISTINT, now)) {
                lastHistory = now;
                accumulation.flush();
            }
            if (isOver(lastInterval, ReportOption.INTERVAL, now)) {
                lastInterval = now;
                accumulation.restart();
            }
        }
        print();
        try {
            if (log != null) {
                log.flush();
            }
        } catch (IOException e) {
            fail("log", Causes.of(e));
        }
    }

    private boolean isOver(Instant since, ReportOption minutes, Instant now) {
        return options.number(minutes) > 0 && !now.isBefore(since.plus(Duration.ofMinutes(options.number(minutes))));
    }

    private void print() {
        if (!unprinted.isEmpty()) {
            List<String> lines = List.copyOf(unprinted);
            unprinted.clear();
            printer.append(lines, failure -> fail("print file", failure.text()));
        }
    }

    private void fail(String what, String cause) {
        destinations.context().log().wto(RCL0709.with(name(), what, cause));
        if (listing != null || what.equals("log")) {
            close();
        }
    }

    /** Prints and saves what it has, and begins again. */
    void refresh() {
        if (accumulation != null) {
            accumulation.flush();
        }
        print();
    }

    /** Prints and saves what it has, and collects no more. */
    void close() {
        if (state == State.CLOSED) {
            return;
        }
        state = State.CLOSED;
        if (accumulation != null && !accumulation.current().isEmpty()) {
            finished(accumulation.current());
        } else if (listing != null) {
            Results.noteOfLoss(dropped()).ifPresent(unprinted::add);
        }
        print();
        abandon();
    }

    /** Only lets go of its log. */
    void abandon() {
        state = State.CLOSED;
        try (ReviewLog last = log) {
            log = null;
            if (last != null) {
                last.flush();
            }
        } catch (IOException e) {
            fail("log", Causes.of(e));
        }
    }

    /** A copy; empty if it keeps none. */
    Optional<Summary> summary() {
        return Optional.ofNullable(accumulation)
                .map(Accumulation::current)
                .map(summary -> summary.copy().withValuesOf(values.files()));
    }

    static Table table() {
        return new Table("REPORT", "DBID", "STATUS", "TYPE", "RECORDS", "ENTRIES", "PRT", "STARTED");
    }

    void addTo(Table table) {
        // Anybody with the right to Review sees this list.
        boolean hidden = definition.selectsByValues()
                && destinations.context().security().isOn();
        int database = options.number(ReviewOptions.DBID);
        table.add(
                name(),
                database == 0 ? "ALL" : database,
                state,
                options.isSummary() ? "S" : "D",
                hidden ? "-" : selected,
                hidden ? "-" : accumulation == null ? 0 : accumulation.current().size(),
                number,
                Heading.stamp(started, definition.catalog().zone()));
    }
}
