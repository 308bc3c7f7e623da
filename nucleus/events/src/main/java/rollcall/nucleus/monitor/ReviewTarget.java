package rollcall.nucleus.monitor;

import java.util.Locale;
import rollcall.svc.server.ServerHandle;

/** Where a nucleus sends its records: to the Review server that is local to a database, or to a hub. */
public record ReviewTarget(boolean hub, int id) {
    /** The target as the screens show it. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, hub ? "HUB=%05d" : "LOCL=%05d", id);
    }

    /** The id of the server's handles. A database and a hub may have the same number. */
    public int handleId() {
        return 2 * id + (hub ? 1 : 0);
    }

    public static ReviewTarget of(ServerHandle<?> handle) {
        return new ReviewTarget(handle.id() % 2 == 1, handle.id() / 2);
    }
}
