package rollcall.products.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import rollcall.nucleus.log.LogInput;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.NamedStatement;
import rollcall.products.report.BatchPass;
import rollcall.products.report.Definition;
import rollcall.products.report.Draft;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportOption;
import rollcall.storage.files.LogStreamWriter;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.Step;

/**
 * One batch run of reports over logs: reads them, checks the user's rights to each file that is selected, copies records, and prints.
 * A product says how a record becomes an event.
 */
public final class LogPass<E> {
    /** A report's selected records are copied to the DD with this number; 0 for none. */
    public static final ReportOption COPY = ReportOption.number("COPY", 0, BatchPass.MAX_REPORTS, 0);

    public static final int WARNING = 4;
    public static final int ERROR = 8;

    /** The DD names of a product. Those of reports and copies are followed by two digits. */
    public record DdNames(String input, String reports, String copies) {}

    private final Step step;
    private final DdNames names;
    private final LogSource<E> source;
    private final List<Definition<E>> reports;
    private final Map<Integer, LogStreamWriter> copies = new HashMap<>();
    private final FileRights rights;
    private final Map<Character, Long> unlogged = new TreeMap<>();
    private final List<String> parts;
    private final List<Predicate<E>> tellOfValues;
    private ObjIntConsumer<E> onSelected = (event, report) -> {};
    private Map<Integer, Function<BatchPass.Output<E>, BatchPass.Layout<E>>> layouts = Map.of();
    private long read;

    public LogPass(Step step, DdNames names, LogSource<E> source, List<Definition<E>> reports) {
        this.step = step;
        this.names = names;
        this.source = source;
        this.reports = reports;
        rights = new FileRights(step, names.input());
        parts = reports.stream().map(Definition::parts).toList();
        tellOfValues = reports.stream().map(Definition::tellsOfValues).toList();
    }

    /** For the reports with these indexes, which a product lays out itself. */
    public LogPass<E> laidOutBy(Map<Integer, Function<BatchPass.Output<E>, BatchPass.Layout<E>>> own) {
        layouts = own;
        return this;
    }

    /** The action gets each event that a report selects, with the report's index. */
    public LogPass<E> onSelected(ObjIntConsumer<E> action) {
        onSelected = action;
        return this;
    }

    /**
     * Returns the return code.
     *
     * @param program what the user needs the right to run
     * @param limit the most records to read
     */
    public int run(String program, long limit, ObjIntConsumer<Definition<E>> tooWide) throws IOException {
        step.guard().admit(program, "REPORT");
        try (source;
                BatchPass<E> pass = new BatchPass<>(reports, step, tooWide, layouts)) {
            openCopies();
            Reports sink = new Reports(pass);
            LogInput input = new LogInput(source.kind(), body -> read < limit && take(sink, body));
            Optional<DataSet> named = step.dd(names.input());
            UtilityPort.flushLogs(step.system(), step.database());
            if (named.isPresent()) {
                input.read(named.get());
            } else {
                input.readSeries(source.kind().directory(UtilityPort.directoryOf(step.system(), step.database())));
            }
            source.end(sink);
            input.gaps().forEach(step::warn);
            unlogged.forEach((type, count) -> step.warn(count
                    + " selected record(s) lack a buffer that a field needs; ADARUN LOG" + type + "B=YES logs it"));
            boolean whole = pass.finish(step, names.reports());
            printStatistics(pass);
            return whole && input.gaps().isEmpty() ? 0 : WARNING;
        }
    }

    private void openCopies() throws IOException {
        for (int i = 0; i < reports.size(); i++) {
            int number = reports.get(i).options().number(COPY);
            if (number > 0) {
                copies.put(
                        i,
                        new LogStreamWriter(
                                source.kind().header(),
                                step.require(
                                                BatchPass.numbered(names.copies(), number),
                                                "the records that "
                                                        + reports.get(i).where() + " selects")
                                        .write()));
            }
        }
    }

    private boolean take(Reports sink, ByteBuffer body) {
        if ((read++ & 0xFFF) == 0) {
            step.checkCancel();
        }
        source.read(body, sink);
        return true;
    }

    private final class Reports implements LogSource.Sink<E> {
        private final BatchPass<E> pass;
        private final Set<Integer> unclosed = new HashSet<>();

        Reports(BatchPass<E> pass) {
            this.pass = pass;
        }

        @Override
        public void event(E event, List<ByteBuffer> records) {
            for (int i = 0; i < reports.size(); i++) {
                if (!source.concerns(i, event)) {
                    continue;
                }
                if (tellOfValues.get(i).test(event)) {
                    rights.admitValues(source.databaseOf(event), source.fileOf(event));
                }
                if (pass.offer(i, event)) {
                    note(i, event);
                    for (ByteBuffer record : copies.containsKey(i) ? records : List.<ByteBuffer>of()) {
                        unclosed.add(i);
                        copy(i, record);
                    }
                }
            }
        }

        @Override
        public void common(ByteBuffer record) {
            copies.keySet().forEach(report -> copy(report, record));
        }

        @Override
        public void closing(ByteBuffer record) {
            unclosed.forEach(report -> copy(report, record));
            unclosed.clear();
        }
    }

    /** Nothing is printed before the pass is over, so a refusal here shows nothing of the file. */
    private void note(int report, E event) {
        int file = source.fileOf(event);
        rights.admit(source.databaseOf(event), file);
        for (char type : parts.get(report).toCharArray()) {
            if (source.lacks(event, type)) {
                unlogged.merge(type, 1L, Long::sum);
            }
        }
        onSelected.accept(event, report);
    }

    private void copy(int report, ByteBuffer body) {
        LogStreamWriter copy = copies.get(report);
        if (copy != null) {
            byte[] bytes = new byte[body.remaining()];
            body.duplicate().get(bytes);
            try {
                copy.append(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void printStatistics(BatchPass<E> pass) throws IOException {
        Optional<DataSet> output = step.dd(BatchPass.numbered(names.reports(), 0));
        if (output.isPresent()) {
            output.get()
                    .write()
                    .write((read + " record(s) read\n"
                                    + String.join("\n", pass.statistics().lines()) + "\n")
                            .getBytes(UTF_8));
        }
    }

    /** The deck in a product's own DD, or else the step's cards. */
    public static Deck cardsOf(Step step, String dd) throws IOException {
        Optional<DataSet> own = step.dd(dd);
        return (own.isPresent() ? own.get() : step.require(Step.CARDS, "the reports, as is " + dd)).deck();
    }

    /** Gives the open report the next DD for copies; without one, it opens a report that prints nothing. */
    public static void copyCard(ReportDeck<?> deck, NamedStatement statement, int number) {
        Draft<?> report =
                deck.open().filter(open -> open.options().number(COPY) == 0).orElse(null);
        if (report == null) {
            report = deck.begin(statement.where());
        }
        report.options(report.options().with(COPY, Integer.toString(number)));
        report.writesRecords();
    }
}
