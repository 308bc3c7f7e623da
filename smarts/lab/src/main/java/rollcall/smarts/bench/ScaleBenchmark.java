package rollcall.smarts.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static rollcall.smarts.bench.Contest.rounded;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.AdabasException;
import rollcall.api.ControlBlock;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.display.Table;
import rollcall.smarts.demo.DemoSystem;
import rollcall.smarts.setup.NewSystem;
import rollcall.svc.server.SystemDirectory;

/** What a read or an indexed search costs in a large EMPLOYEES file, beside one of a tenth of its size. */
public final class ScaleBenchmark {
    private static final int SMALL = 1;
    private static final int LARGE = 2;
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 9;
    private static final int MOST_CALLS = 20_000;
    private static final int RECORD_BYTES = 1024;
    private static final String WHOLE_RECORD =
            "AA,AB,AF-AH,AIC,AI1-N,AJ-AL,A2,AO,AP,AQC,AR1-N,AS1-N,AT1-N(1-N),A3,AWC,AW1-N,AZC,AZ1-N.";

    /** A way to get the employee with a given ISN. */
    private enum Work {
        READ("L1 by ISN"),
        SEARCH("S1 on a unique descriptor"),
        LOGICAL("L3 from a value");

        final String title;

        Work(String title) {
            this.title = title;
        }
    }

    private final int records;
    private final Consumer<String> progress;
    private final Random random = new Random(1);
    private final AdabasBuffer format = AdabasBuffer.format(WHOLE_RECORD);
    private final AdabasBuffer search = AdabasBuffer.search("AA.");
    private final AdabasBuffer record = AdabasBuffer.record(RECORD_BYTES);

    public ScaleBenchmark(int records, Consumer<String> progress) {
        this.records = records;
        this.progress = progress;
    }

    private int sizeOf(int file) {
        return file == LARGE ? records : records / 10;
    }

    public Table measure() throws IOException {
        try (Stage stage = new Stage()) {
            SystemDirectory directory = stage.create("");
            load(directory);
            return measure(stage.link(stage.start(directory), "BENCH"));
        }
    }

    private void load(SystemDirectory directory) throws IOException {
        try (UtilityPort port = UtilityPort.open(directory, NewSystem.DATABASE)) {
            for (int file : List.of(SMALL, LARGE)) {
                progress.accept(String.format(
                        Locale.ROOT,
                        "Loading %,d records in a heap of %d MiB",
                        sizeOf(file),
                        Runtime.getRuntime().maxMemory() >> 20));
                long start = System.nanoTime();
                DemoSystem.loadEmployees(port, file, sizeOf(file));
                progress.accept(
                        "  took " + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s");
            }
        }
    }

    /** The medians of rounds that alternate between the two files, in microseconds for a call through the router. */
    private Table measure(Adabas adabas) {
        Table table = new Table(
                "WORK",
                String.format(Locale.ROOT, "US AT %,d", sizeOf(SMALL)),
                String.format(Locale.ROOT, "US AT %,d", records),
                "RATIO");
        for (Work work : Work.values()) {
            List<Double> small = new ArrayList<>();
            List<Double> large = new ArrayList<>();
            for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                small.add(time(adabas, work, SMALL));
                large.add(time(adabas, work, LARGE));
            }
            table.add(
                    work.title, rounded(median(small)), rounded(median(large)), rounded(median(large) / median(small)));
        }
        return table;
    }

    private static double median(List<Double> rounds) {
        return Contest.median(rounds.stream()
                .skip(WARM_UP_ROUNDS)
                .mapToDouble(Double::doubleValue)
                .toArray());
    }

    private double time(Adabas adabas, Work work, int file) {
        int calls = Math.min(MOST_CALLS, records);
        long start = System.nanoTime();
        for (int call = 0; call < calls; call++) {
            int isn = 1 + random.nextInt(sizeOf(file));
            String id = DemoSystem.personnelId(isn);
            ControlBlock block = new ControlBlock().file(file);
            switch (work) {
                case READ -> block.command("L1").isn(isn);
                case SEARCH -> block.command("S1");
                case LOGICAL ->
                    block.command("L3").commandId("READ").additions1("AA").option(2, 'A');
            }
            if (adabas.call(block, format, record, search, AdabasBuffer.value(id.getBytes(US_ASCII))) != 0) {
                throw new AdabasException(block);
            }
            if (block.isn() != isn || !record.text().startsWith(id)) {
                throw new IllegalStateException(work.title + " gave ISN " + block.isn() + " for " + isn);
            }
        }
        return (System.nanoTime() - start) / 1000.0 / calls;
    }
}
