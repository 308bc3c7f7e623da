package rollcall.smarts.web;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.operator.display.Figure;
import rollcall.operator.display.Table;
import rollcall.smarts.system.RuntimeDisplays;
import rollcall.smarts.system.Servers;
import rollcall.svc.router.Latencies;
import rollcall.svc.router.Router;
import rollcall.svc.server.Endpoints;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** {@code /metrics} and {@code /health}. Every number comes from one of the operator's displays. */
record Metrics(RuntimeDisplays displays, Servers servers, Router router, Endpoints endpoints) {
    /** A display whose rows have so many keys, which become labels. */
    private record Source(String code, String prefix, int keys, List<String> levels, List<String> counts) {}

    private static final List<Source> SOURCES = List.of(
            new Source("PG", "task_group", 1, List.of("TASKS", "USERS", "QUEUED"), List.of()),
            new Source("TG", "thread_group", 2, List.of("THREADS", "USERS", "QUEUED"), List.of("WAITS")),
            new Source("RA", "roll", 1, List.of("IMAGES"), List.of("ROLLOUTS", "ROLL-INS", "KB-OUT", "FAILURES")),
            new Source("FB", "pool", 2, List.of("BUFFERS", "IN-USE"), List.of("GETS")),
            new Source("AI", "command_queue", 1, List.of("QUEUED"), List.of("FULL")));

    private static final class Collected {
        final Map<String, GaugeSnapshot.Builder> gauges = new TreeMap<>();
        final Map<String, CounterSnapshot.Builder> counters = new TreeMap<>();

        void add(String prefix, Figure figure, Labels labels, String display) {
            String name = "rollcall_" + nameOf(prefix + figure.name());
            String help = figure.name() + ", as in " + display;
            if (figure.grows()) {
                counters.computeIfAbsent(
                                name,
                                any -> CounterSnapshot.builder().name(name).help(help))
                        .dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                                .labels(labels)
                                .value((double) figure.value())
                                .build());
            } else {
                gauges.computeIfAbsent(
                                name, any -> GaugeSnapshot.builder().name(name).help(help))
                        .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                                .labels(labels)
                                .value((double) figure.value())
                                .build());
            }
        }
    }

    void addTo(Routes routes) {
        routes.get("/metrics", this::send);
        routes.getWithoutLogin("/health", request -> {
            String status = !endpoints.isPublished() || servers.isEnding()
                    ? "DOWN"
                    : displays.table("SO").rows().stream().allMatch(Metrics::isActive) ? "UP" : "DEGRADED";
            request.status(status.equals("UP") ? 200 : 503).answer(Map.of("status", status));
        });
    }

    private static boolean isActive(List<Object> server) {
        return server.get(2).equals("ACTIVE");
    }

    private static String nameOf(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    }

    private void send(Request request) throws IOException {
        request.requireDisplay();
        Collected all = new Collected();
        SOURCES.forEach(source -> collect(source, all));
        for (List<Object> row : displays.table("UA").rows()) {
            all.add(
                    "",
                    new Figure(
                            row.get(0).toString(),
                            ((Number) row.get(1)).longValue(),
                            !row.get(0).toString().contains("in use")),
                    Labels.EMPTY,
                    "F SMARTS,STATS");
        }
        displays.table("SO")
                .rows()
                .forEach(row -> all.add(
                        "server_",
                        Figure.level("Active", isActive(row) ? 1 : 0),
                        Labels.of("server", row.get(0).toString()),
                        "F SMARTS,SERV"));
        // A server that is stuck must not take the other figures with it.
        servers.active().stream()
                .collect(toMap(
                        task -> task.log().name(),
                        task -> task.figures().completeOnTimeout(List.of(), 2, TimeUnit.SECONDS)))
                .forEach((server, figures) -> figures.join()
                        .forEach(figure -> all.add("server_", figure, Labels.of("server", server), "F server,DSTAT")));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create()
                .write(
                        text,
                        new MetricSnapshots(Stream.<Stream<? extends MetricSnapshot>>of(
                                        all.gauges.values().stream().map(GaugeSnapshot.Builder::build),
                                        all.counters.values().stream().map(CounterSnapshot.Builder::build),
                                        Stream.of(latencies()))
                                .<MetricSnapshot>flatMap(some -> some)
                                .toList()));
        request.answer(PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
    }

    private void collect(Source source, Collected all) {
        Table table = displays.table(source.code);
        List<String> keys = table.headings().subList(0, source.keys).stream()
                .map(Metrics::nameOf)
                .toList();
        // A subpool's name can come twice, for two places.
        table.rows().stream()
                .collect(groupingBy(row -> row.subList(0, source.keys).stream()
                        .map(Object::toString)
                        .toList()))
                .forEach((values, rows) -> {
                    for (String heading : Stream.concat(source.levels.stream(), source.counts.stream())
                            .toList()) {
                        long sum = rows.stream()
                                .mapToLong(row ->
                                        ((Number) row.get(table.headings().indexOf(heading))).longValue())
                                .sum();
                        all.add(
                                source.prefix + "_",
                                new Figure(heading, sum, source.counts.contains(heading)),
                                Labels.of(keys, values),
                                "UCTRL " + source.code);
                    }
                });
    }

    private HistogramSnapshot latencies() {
        List<Double> bounds = IntStream.range(0, Latencies.BUCKETS)
                .mapToObj(bucket -> bucket == Latencies.BUCKETS - 1 ? Double.POSITIVE_INFINITY : (1 << bucket) / 1e6)
                .toList();
        HistogramSnapshot.Builder histogram = HistogramSnapshot.builder()
                .name("rollcall_call_duration_seconds")
                .help("From a command queue to the answer");
        router.latencies()
                .forEach((id, reading) -> histogram.dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                        .labels(Labels.of("dbid", id.toString()))
                        .sum(reading.nanos() / 1e9)
                        .classicHistogramBuckets(ClassicHistogramBuckets.of(bounds, reading.counts()))
                        .build()));
        return histogram.build();
    }
}
