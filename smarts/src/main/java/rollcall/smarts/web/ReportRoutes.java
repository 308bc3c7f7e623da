package rollcall.smarts.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rollcall.products.report.Column;
import rollcall.products.report.Heading;
import rollcall.products.report.ReportFormat;
import rollcall.products.report.ReportLine;
import rollcall.products.report.ReportWriter;
import rollcall.products.review.Definitions;
import rollcall.products.review.Results;
import rollcall.products.review.Reviews;
import rollcall.smarts.http.HttpRefusal;
import rollcall.smarts.http.Routes;
import rollcall.smarts.http.Visit;
import rollcall.svc.router.Router;

/** Review's reports. */
record ReportRoutes(Router router) {
    private static final int MOST_ROWS = 2000;

    private static final class Rows implements ReportWriter {
        final Map<String, Object> report = new TreeMap<>(Map.of("columns", List.of(), "keys", 0));
        final List<List<Object>> rows = new ArrayList<>();
        long count;

        @Override
        public void begin(Heading heading) {
            report.putAll(Map.of(
                    "columns",
                    heading.columns().stream().map(Column::name).toList(),
                    "keys",
                    heading.keys(),
                    "from",
                    heading.from(),
                    "thru",
                    heading.thru(),
                    "lost",
                    heading.lost()));
        }

        @Override
        public void line(ReportLine line) {
            List<Object> cells = line.cells().stream()
                    .<Object>map(cell -> cell instanceof BigDecimal number ? number.toPlainString() : cell)
                    .toList();
            if (line.isTotal() && line.keys() == 0) {
                report.put("total", cells);
            } else if (!line.isTotal() && count++ < MOST_ROWS) {
                rows.add(cells);
            }
        }

        @Override
        public void end() {}
    }

    void addTo(Routes routes) {
        routes.get(
                "/api/review",
                visit -> visit.answer(Reviews.of(router).all().stream()
                        .map(server -> visit.await(admit(visit, server)
                                .ask(desk -> Map.of(
                                        "id",
                                        server.target().id(),
                                        "job",
                                        server.log().name(),
                                        "started",
                                        Visit.of(desk.listStarted()),
                                        "defined",
                                        desk.definitions().list().stream()
                                                .filter(entry -> entry.options().isPresent())
                                                .map(Definitions.Entry::name)
                                                .toList()))))
                        .toList()));
        routes.get("/api/review/report", visit -> {
            Results results = resultsOf(visit);
            Rows rows = new Rows();
            results.write(rows);
            rows.report.putAll(Map.of("rows", rows.rows, "count", rows.count, "dropped", results.dropped()));
            visit.answer(rows.report);
        });
        routes.get("/api/review/csv", visit -> {
            String text = String.join("\n", resultsOf(visit).lines(ReportFormat.CSV)) + "\n";
            visit.asDownload(visit.query("name") + ".csv").answer("text/csv; charset=utf-8", text.getBytes(UTF_8));
        });
    }

    private static Reviews.Counter admit(Visit visit, Reviews.Counter server) {
        return visit.admitted(() -> server.admit(visit.security(), visit.user()));
    }

    private Results resultsOf(Visit visit) {
        String name = visit.query("name");
        Reviews.Counter server = Reviews.of(router)
                .find(visit.number("id", 0, Router.MAX_ID))
                .orElseThrow(() -> HttpRefusal.notFound("Review server with this id"));
        return visit.await(admit(visit, server).ask(desk -> desk.view(name)));
    }
}
