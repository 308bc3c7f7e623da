package rollcall.smarts.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import rollcall.operator.display.Table;
import rollcall.smarts.system.Version;

/** Measures Rollcall and its peers in rounds that take turns, so that a change in the machine's mood meets them all. */
public final class Contest {
    /**
     * @param spread the range of the rounds, as a share of their median
     */
    public record Score(String name, double perSecond, double spread, double p99Micros) {}

    /** @param ratio the median, over the rounds, of Rollcall's rate to that of the fastest peer */
    public record Result(String work, Score rollcall, List<Score> peers, double ratio, double target, boolean met) {}

    /** The compiler is quiet when it works for less than one part in so many. */
    private static final int QUIET = 20;

    final int records;
    private final int rounds;
    private final Duration length;
    private final Consumer<String> progress;
    private final List<Result> results = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    /** @param records the size of the large file, from which the other sizes follow */
    public Contest(int records, int rounds, Duration length, Consumer<String> progress) {
        this.records = records;
        this.rounds = rounds;
        this.length = length;
        this.progress = progress;
    }

    void tell(String step) {
        progress.accept(step);
    }

    void skip(String what) {
        skipped.add(what);
    }

    void hold(String work, double target, Contender rollcall, Contender... peers) throws Exception {
        tell("Measuring: " + work);
        List<Contender> all =
                Stream.concat(Stream.of(rollcall), Stream.of(peers)).toList();
        double[][] rates = new double[all.size()][rounds];
        List<Histogram> latencies = all.stream().map(any -> new Histogram(2)).toList();
        warmUp(all);
        for (int round = 0; round < rounds; round++) {
            for (int turn = 0; turn < all.size(); turn++) {
                int side = Math.floorMod(turn + round, all.size());
                Contender.Timing timing = all.get(side).round().run(length, latencies.get(side));
                rates[side][round] = timing.operations() * 1e9 / timing.nanos();
            }
        }
        List<Score> scores = IntStream.range(0, all.size())
                .mapToObj(side -> scoreOf(all.get(side).name(), rates[side], latencies.get(side)))
                .toList();
        double ratio = IntStream.range(1, all.size())
                .mapToDouble(peer -> median(IntStream.range(0, rounds)
                        .mapToDouble(round -> rates[0][round] / rates[peer][round])
                        .toArray()))
                .min()
                .orElseThrow();
        results.add(new Result(work, scores.get(0), scores.subList(1, scores.size()), ratio, target, ratio >= target));
        tell("  " + rounded(ratio) + ", for a target of " + rounded(target));
    }

    /** Until the JIT compiler is quiet, for on a small machine it takes a processor from whoever is being measured. */
    private void warmUp(List<Contender> all) throws Exception {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        for (int round = 0; round < 2 * rounds; round++) {
            long compiled = compiler.getTotalCompilationTime();
            long start = System.nanoTime();
            for (Contender contender : all) {
                contender.round().run(length, new Histogram(2));
            }
            if (round > 0
                    && (compiler.getTotalCompilationTime() - compiled) * QUIET
                            < (System.nanoTime() - start) / 1_000_000) {
                return;
            }
        }
    }

    private static Score scoreOf(String name, double[] rates, Histogram latencies) {
        DoubleSummaryStatistics range = Arrays.stream(rates).summaryStatistics();
        return new Score(
                name,
                median(rates),
                (range.getMax() - range.getMin()) / median(rates),
                latencies.getValueAtPercentile(99) / 1000.0);
    }

    static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static BigDecimal rounded(double number) {
        return BigDecimal.valueOf(number).setScale(2, RoundingMode.HALF_UP);
    }

    private static String machine() {
        return "Rollcall " + Version.current() + ", Java " + Runtime.version().feature() + ", "
                + Runtime.getRuntime().availableProcessors() + " processors";
    }

    public List<String> lines() {
        Table table = new Table("WORK", "PER-SECOND", "SPREAD", "P99-US", "RATIO", "TARGET", "");
        for (Result result : results) {
            table.add(
                    result.work,
                    "",
                    "",
                    "",
                    rounded(result.ratio),
                    rounded(result.target),
                    result.met ? "met" : "MISSED");
            Stream.concat(Stream.of(result.rollcall), result.peers.stream())
                    .forEach(score -> table.add(
                            "  " + score.name,
                            Math.round(score.perSecond),
                            "%5d%%".formatted(Math.round(100 * score.spread)),
                            score.p99Micros == 0 ? "" : Math.round(score.p99Micros),
                            "",
                            "",
                            ""));
        }
        return Stream.of(
                        List.of(machine() + "; medians of " + rounds + " rounds"),
                        table.lines(),
                        skipped.stream().map(what -> "Not measured: " + what).toList())
                .flatMap(List::stream)
                .toList();
    }

    public Map<String, Object> summary() {
        return new TreeMap<>(Map.of(
                "machine", machine(), "rounds", rounds, "records", records, "results", results, "skipped", skipped));
    }
}
