package rollcall.smarts.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import rollcall.nucleus.exchange.DataFormat;
import rollcall.nucleus.exchange.DataOptions;
import rollcall.nucleus.exchange.RecordReader;
import rollcall.nucleus.exchange.Rejects;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileLoad;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.display.Table;
import rollcall.smarts.setup.NewSystem;
import rollcall.smarts.setup.ScratchSystem;

/** What a load of CSV costs, beside the mean of ten with a tenth of the rows. The keys come in no order, which is the worst for the lists. */
public final class LoadBenchmark {
    private static final int PARTS = 10;
    private static final int HEAP_SAMPLES = 16;
    /** A prime above every count, so that multiplying by another scatters the keys and keeps them unique. */
    private static final long KEYS = 999_999_937;

    private static final Fdt LAYOUT = FdtParser.parse("""
            1,AA,10,A,DE,UQ
            1,AB,20,A,DE
            1,AC,8,U,DE
            1,AD,5,P,DEC=2
            1,AE,4,A,NU,MU,DE
            """);

    private final Consumer<String> progress;
    private long heap;
    private long pauses;

    public LoadBenchmark(Consumer<String> progress) {
        this.progress = progress;
    }

    public Table measure(int rows) throws IOException {
        Table table = new Table("ROWS", "SECONDS", "RATIO", "HEAP-MIB");
        load(rows / PARTS);
        // As many rows in small loads, around the large one, so that a change in the machine's mood meets both alike.
        double small = 0;
        double large = 0;
        long largeHeap = 0;
        for (int part = 0; part < PARTS; part++) {
            if (part == PARTS / 2) {
                large = load(rows);
                largeHeap = heap;
            }
            small += load(rows / PARTS) / PARTS;
        }
        table.add(rows / PARTS, Contest.rounded(small), Contest.rounded(1), heap >> 20);
        table.add(rows, Contest.rounded(large), Contest.rounded(large / small), largeHeap >> 20);
        return table;
    }

    private double load(int rows) throws IOException {
        progress.accept(String.format(Locale.ROOT, "Loading %,d rows", rows));
        try (ScratchSystem scratch = new ScratchSystem("bench")) {
            Path csv = write(scratch.directory.root().resolve("rows.csv"), rows);
            heap = 0;
            pauses = 0;
            AtomicLong read = new AtomicLong();
            long nanos = load(csv, rows, () -> {
                if (read.incrementAndGet() % Math.max(1, rows / HEAP_SAMPLES) == 0) {
                    sampleHeap();
                }
            });
            return (nanos - pauses) / 1e9;
        }
    }

    /** Into a new database. Returns the nanoseconds that it took. */
    static long load(Path csv, int rows, Runnable beforeRow) throws IOException {
        try (ScratchSystem scratch = new ScratchSystem("bench")) {
            long start = System.nanoTime();
            try (InputStream in = Files.newInputStream(csv);
                    UtilityPort port = UtilityPort.open(scratch.directory, NewSystem.DATABASE);
                    FileLoad load = FileLoad.begin(port, 1, LAYOUT, false)) {
                RecordReader reader = RecordReader.open(
                        new RecordReader.Source(in, "rows.csv", DataOptions.STANDARD, Rejects.none(), any -> {}),
                        () -> LAYOUT,
                        DataFormat.CSV);
                load.addAll(
                        RecordReader.of(LAYOUT, DataFormat.CSV, () -> {
                            beforeRow.run();
                            return reader.next();
                        }),
                        "rows.csv");
                Contender.check(load.finish() == rows, "the count of the records");
            }
            return System.nanoTime() - start;
        }
    }

    private void sampleHeap() {
        long start = System.nanoTime();
        heap = Math.max(heap, liveHeap());
        pauses += System.nanoTime() - start;
    }

    static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static Path write(Path file, int rows) throws IOException {
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("AA,AB,AC,AD,AE1,AE2\n");
            for (long row = 1; row <= rows; row++) {
                out.write("K" + row * 618_033_989 % KEYS + ",NAME " + random.nextInt(rows) + ","
                        + (20_260_101 + random.nextInt(1200)) + "," + random.nextInt(9999) + ".50,C"
                        + random.nextInt(50) + ",D" + random.nextInt(50) + "\n");
            }
        }
        return file;
    }
}
