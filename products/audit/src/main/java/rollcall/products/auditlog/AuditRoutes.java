package rollcall.products.auditlog;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rollcall.operator.cards.Names;
import rollcall.products.report.Heading;
import rollcall.products.report.Period;
import rollcall.svc.router.Router;
import rollcall.svc.security.Level;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** The search of the audit log. */
record AuditRoutes(SystemDirectory system) {
    private static final int MOST_EVENTS = 200;

    void addTo(Routes routes) {
        routes.get("/api/audit", request -> request.answer(servers()));
        routes.get("/api/audit/events", this::search);
    }

    private List<String> servers() throws IOException {
        return SystemDirectory.namesIn(AuditLog.directoryOf(system, ""), "[A-Z0-9$#@]{1,8}");
    }

    private void search(Request request) throws IOException {
        String job = Names.checked(request.query("server"), "server");
        request.require(AuditSearch.CLASS, AuditSearch.resourceOf(job), Level.READ);
        if (!servers().contains(job)) {
            throw HttpRefusal.notFound("audit log of " + job);
        }
        String type = request.query("type");
        AuditQuery query = new AuditQuery(
                Period.of(request.query("from"), request.query("thru"), ZoneId.systemDefault()),
                request.query("user"),
                request.number("db", 0, Router.MAX_ID),
                request.query("file"),
                "",
                request.number("isn", 0),
                request.query("key"),
                type.isEmpty() ? Set.of() : type.equals("CHANGES") ? AuditQuery.CHANGES : Set.of(type));
        List<Map<String, Object>> events = new ArrayList<>();
        new AuditSearch(AuditLog.directoryOf(system, job), request::mayRead)
                .find(
                        query,
                        true,
                        found -> events.add(Map.of(
                                        "entry",
                                        found.entry(),
                                        "backedOut",
                                        found.backedOut(),
                                        "time",
                                        Heading.stamp(found.entry().instant(), ZoneId.systemDefault())))
                                && events.size() <= MOST_EVENTS);
        request.answer(Map.of(
                "events",
                events.subList(0, Math.min(MOST_EVENTS, events.size())),
                "more",
                events.size() > MOST_EVENTS));
    }
}
