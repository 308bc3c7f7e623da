package rollcall.smarts.web;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import rollcall.operator.display.Table;
import rollcall.products.archive.ArchiveCounter;
import rollcall.smarts.http.HttpRefusal;
import rollcall.smarts.http.Routes;
import rollcall.smarts.http.Visit;

/** What the system has put away: archives and dumps. */
record StoreRoutes(Space space) {
    private static final String DUMP = "DUMP-[0-9]+-[^/]*";

    void addTo(Routes routes) {
        routes.get("/api/archive", this::sendArchiving);
        routes.get("/api/dumps", visit -> visit.answer(dumps(visit)));
        routes.get(
                "/api/dumps/{name}",
                visit -> visit.answerText(space.directory()
                        .spool()
                        .resolve(dumps(visit).stream()
                                .filter(visit.path("name")::equals)
                                .findFirst()
                                .orElseThrow(() -> HttpRefusal.notFound("such dump")))));
    }

    private List<String> dumps(Visit visit) throws IOException {
        visit.requireFacility("DUMPS");
        return Space.namesIn(space.directory().spool(), DUMP);
    }

    private void sendArchiving(Visit visit) {
        record State(Table actions, Table activities, CompletableFuture<Map<String, Table>> vaults) {}
        ArchiveCounter counter = ArchiveCounter.of(space.router());
        if (!counter.isOpen()) {
            visit.answer(Map.of());
            return;
        }
        State state = visit.await(visit.admitted(() -> counter.ask(
                visit.security(),
                visit.user(),
                desk -> new State(desk.listActions(), desk.listActivities(""), desk.browse()))));
        visit.answer(Map.of(
                "job",
                counter.job(),
                "actions",
                Visit.of(state.actions),
                "activities",
                Visit.of(state.activities),
                "vaults",
                new TreeMap<>(visit.await(state.vaults).entrySet().stream()
                        .collect(toMap(Map.Entry::getKey, vault -> Visit.of(vault.getValue()))))));
    }
}
