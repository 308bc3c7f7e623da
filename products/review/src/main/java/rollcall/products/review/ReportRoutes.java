package rollcall.products.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import rollcall.nucleus.monitor.ReviewTarget;
import rollcall.products.report.Column;
import rollcall.products.report.Heading;
import rollcall.products.report.ReportLine;
import rollcall.products.report.ReportWriter;
import rollcall.svc.batch.ReportFormat;
import rollcall.svc.router.Router;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** The data of Review's web page. */
public record ReportRoutes(ServerTable servers) {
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

    public void addTo(Routes routes) {
        routes.get(
                "/api/review",
                request -> request.answer(servers.up(Review.class).stream()
                        .map(server -> request.await(admit(request, server)
                                .ask(review -> Map.of(
                                        "id",
                                        ReviewTarget.of(server).id(),
                                        "job",
                                        server.log().name(),
                                        "started",
                                        Request.of(review.listStarted()),
                                        "defined",
                                        review.definitions().list().stream()
                                                .filter(entry -> entry.options().isPresent())
                                                .map(Definitions.Entry::name)
                                                .toList()))))
                        .toList()));
        routes.get("/api/review/report", request -> {
            Results results = resultsOf(request);
            Rows rows = new Rows();
            results.write(rows);
            rows.report.putAll(Map.of("rows", rows.rows, "count", rows.count, "dropped", results.dropped()));
            request.answer(rows.report);
        });
        routes.get("/api/review/csv", request -> {
            String text = String.join("\n", resultsOf(request).lines(ReportFormat.CSV)) + "\n";
            request.asDownload(request.query("name") + ".csv").answer("text/csv; charset=utf-8", text.getBytes(UTF_8));
        });
    }

    private static ServerHandle<Review> admit(Request request, ServerHandle<Review> server) {
        return request.admitted(() -> server.admit(request.security(), request.identity()));
    }

    private Results resultsOf(Request request) {
        String name = request.query("name");
        ServerHandle<Review> server = Review.find(servers, request.number("id", 0, Router.MAX_ID))
                .orElseThrow(() -> HttpRefusal.notFound("Review server with this id"));
        Results results = request.await(admit(request, server).ask(review -> review.view(name)));
        request.admitValues(results.files());
        return results;
    }
}
