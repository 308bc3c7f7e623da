package rollcall.smarts.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.operator.display.Table;
import rollcall.products.review.Reviewb;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.setup.ScratchSystem;
import rollcall.storage.files.LogStreamWriter;
import rollcall.svc.batch.DataSet;
import rollcall.svc.batch.OpenFiles;
import rollcall.svc.batch.Step;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;

/** What a batch pass of Review costs over a command log, beside one over a tenth of the records. */
public final class ReportBenchmark {
    private static final int HEAP_SAMPLES = 16;
    private static final List<String> COMMANDS = List.of("L1", "L3", "S1", "A1", "ET");
    private static final String CARDS = """
            USE 'SUMMARY REPORT BY FILE','JOB OVERVIEW','COMMANDS BY HOUR'
            USE 'LAST 500 ADABAS CALLS','WORST CALLS BY ADADURA'
            REPORT TITLE='PERCENTILES'
            DISPLAY CMD
            SUM COMMANDS
            P50 ADADURA
            P99 ADADURA
            """;

    private final Consumer<String> progress;
    private long heap;
    private long pauses;

    public ReportBenchmark(Consumer<String> progress) {
        this.progress = progress;
    }

    public Table measure(int records) throws IOException {
        Table table = new Table("RECORDS", "SECONDS", "RATIO", "HEAP-MIB");
        try (ScratchSystem scratch = new ScratchSystem("bench")) {
            Path tenth = write(scratch.directory.root().resolve("tenth.clog"), records / 10);
            pass(scratch.directory, tenth, 1, records / 10);
            double small = pass(scratch.directory, tenth, 1, records / 10);
            table.add(records / 10, Contest.rounded(small), Contest.rounded(1), heap >> 20);
            double large = pass(scratch.directory, tenth, 10, records / 10);
            table.add(records / 10 * 10, Contest.rounded(large), Contest.rounded(large / small), heap >> 20);
        }
        return table;
    }

    /** Reads the log so many times over, as one concatenation. */
    private double pass(SystemDirectory system, Path log, int times, int records) throws IOException {
        progress.accept(String.format(Locale.ROOT, "Reading %,d records", (long) times * records));
        heap = 0;
        pauses = 0;
        long start = System.nanoTime();
        List<String> lines = new ArrayList<>();
        try (OpenFiles files = new OpenFiles()) {
            List<InputStream> copies = new ArrayList<>();
            for (int i = 0; i < times; i++) {
                copies.add(files.read(log, "the log"));
            }
            Map<String, InputStream> inputs = Map.of(
                    Step.CARDS,
                    new ByteArrayInputStream(CARDS.getBytes(UTF_8)),
                    "RVUSEQ",
                    new Sampling(
                            new SequenceInputStream(Collections.enumeration(copies)),
                            Files.size(log) * times / HEAP_SAMPLES));
            new Reviewb()
                    .run(new Step(
                            system,
                            NewSystem.DATABASE,
                            UtilityGuard.NONE,
                            dd -> Optional.ofNullable(inputs.get(dd)).map(in -> new Input(dd, in)),
                            lines::add,
                            progress));
        }
        if (!lines.get(lines.size() - 1).matches("\\*+ +" + (long) times * records + " .*")) {
            throw new IllegalStateException("the last report does not count every record");
        }
        return (System.nanoTime() - start - pauses) / 1e9;
    }

    private record Input(String label, InputStream read) implements DataSet {
        @Override
        public OutputStream write() throws IOException {
            throw new IOException(label + " is an input");
        }

        @Override
        public Optional<Path> path() {
            return Optional.empty();
        }
    }

    /** Looks at the heap every so many bytes. */
    private final class Sampling extends FilterInputStream {
        private final long step;
        private long sinceSample;

        Sampling(InputStream in, long step) {
            super(in);
            this.step = step;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            sinceSample += count;
            if (sinceSample >= step) {
                sinceSample = 0;
                long start = System.nanoTime();
                heap = Math.max(heap, LoadBenchmark.liveHeap());
                pauses += System.nanoTime() - start;
            }
            return count;
        }
    }

    private static Path write(Path file, int records) throws IOException {
        Random random = new Random(1);
        Instant start = Instant.parse("2030-01-01T00:00:00Z");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            LogStreamWriter log = new LogStreamWriter(LogKind.COMMAND.header(), out);
            for (int i = 1; i <= records; i++) {
                log.append(new LoggedCommand(LoggedCommand.Kind.COMMAND)
                        .time(start.plusMillis(86_400_000L * i / records))
                        .put(Slot.SEQUENCE, i)
                        .put(Slot.COMMANDS, 1)
                        .put(Slot.CMD, COMMANDS.get(random.nextInt(COMMANDS.size())))
                        .put(Slot.FILE, random.nextInt(20))
                        .put(Slot.CQJOB, "JOB" + random.nextInt(10))
                        .put(Slot.DATAIO, random.nextInt(4))
                        .put(Slot.ADADURA, (long) Math.exp(4 + random.nextGaussian()))
                        .encode());
            }
        }
        return file;
    }
}
