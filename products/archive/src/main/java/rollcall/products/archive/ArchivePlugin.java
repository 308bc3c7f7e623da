package rollcall.products.archive;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import rollcall.operator.display.Table;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;
import rollcall.svc.web.Request;

/** Offers ADRAPI and the data of Data Archiving's web page. */
public final class ArchivePlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        ServerHandle<Archiver> daemon = host.servers().handle(Archiver.class, ServerTable.ONLY);
        registry.addSubprogram("ADRAPI", new Adrapi(daemon, host.security(), host.log()));
        registry.addRoutes(routes -> routes.get("/api/archive", request -> describe(daemon, request)));
    }

    private static void describe(ServerHandle<Archiver> daemon, Request request) {
        record State(Table actions, Table activities, CompletableFuture<Map<String, Table>> vaults) {}
        if (!daemon.isUp()) {
            request.answer(Map.of());
            return;
        }
        State state = request.await(request.admitted(() -> daemon.admit(request.security(), request.identity()))
                .ask(archiver -> new State(archiver.listActions(), archiver.listActivities(""), archiver.browse())));
        Map<String, Object> vaults = new TreeMap<>();
        request.await(state.vaults).forEach((name, vault) -> vaults.put(name, Request.of(vault)));
        request.answer(Map.of(
                "job",
                daemon.log().name(),
                "actions",
                Request.of(state.actions),
                "activities",
                Request.of(state.activities),
                "vaults",
                vaults));
    }
}
