package rollcall.smarts.web;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rollcall.operator.cards.Names;
import rollcall.products.auditlog.AuditLog;
import rollcall.products.auditlog.AuditQuery;
import rollcall.products.auditlog.AuditSearch;
import rollcall.products.report.Heading;
import rollcall.products.report.Period;
import rollcall.smarts.http.HttpRefusal;
import rollcall.smarts.http.Routes;
import rollcall.smarts.http.Visit;
import rollcall.svc.router.Router;
import rollcall.svc.security.Level;
import rollcall.svc.server.SystemDirectory;

/** The search of the audit log. */
record AuditRoutes(SystemDirectory system) {
    private static final int MOST_EVENTS = 200;

    void addTo(Routes routes) {
        routes.get("/api/audit", visit -> visit.answer(servers()));
        routes.get("/api/audit/events", this::search);
    }

    private List<String> servers() throws IOException {
        return Space.namesIn(AuditLog.directoryOf(system, ""), "[A-Z0-9$#@]{1,8}");
    }

    private void search(Visit visit) throws IOException {
        String job = Names.checked(visit.query("server"), "server");
        visit.require(AuditSearch.CLASS, AuditSearch.resourceOf(job), Level.READ);
        if (!servers().contains(job)) {
            throw HttpRefusal.notFound("audit log of " + job);
        }
        String type = visit.query("type");
        AuditQuery query = new AuditQuery(
                Period.of(visit.query("from"), visit.query("thru"), ZoneId.systemDefault()),
                visit.query("user"),
                visit.number("db", 0, Router.MAX_ID),
                visit.query("file"),
                "",
                visit.number("isn", 0),
                visit.query("key"),
                type.isEmpty() ? Set.of() : type.equals("CHANGES") ? AuditQuery.CHANGES : Set.of(type));
        List<Map<String, Object>> events = new ArrayList<>();
        new AuditSearch(AuditLog.directoryOf(system, job))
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
        visit.answer(Map.of(
                "events",
                events.subList(0, Math.min(MOST_EVENTS, events.size())),
                "more",
                events.size() > MOST_EVENTS));
    }
}
