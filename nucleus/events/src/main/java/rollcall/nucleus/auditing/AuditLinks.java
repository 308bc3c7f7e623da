package rollcall.nucleus.auditing;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import rollcall.svc.router.Router;

/** The ways from the nuclei of an address space to their Audit Servers, so that a server can ask for a connection. Thread-safe. */
public final class AuditLinks {
    private record Ends(int database, int server) {}

    private final Map<Ends, BooleanSupplier> senders = new ConcurrentHashMap<>();

    private AuditLinks() {}

    public static AuditLinks of(Router router) {
        return router.anchor(AuditLinks.class, AuditLinks::new);
    }

    public void enter(int database, int server, BooleanSupplier sender) {
        senders.put(new Ends(database, server), sender);
    }

    public void remove(int database) {
        senders.keySet().removeIf(ends -> ends.database == database);
    }

    /** Has each nucleus that is not connected to this server try now, and gives their ids. */
    public List<Integer> connectTo(int server) {
        return senders.entrySet().stream()
                .filter(link ->
                        link.getKey().server == server && link.getValue().getAsBoolean())
                .map(link -> link.getKey().database)
                .sorted()
                .toList();
    }
}
