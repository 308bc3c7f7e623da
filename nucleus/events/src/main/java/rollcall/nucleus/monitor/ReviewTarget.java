package rollcall.nucleus.monitor;

import java.util.Locale;

/** Where a nucleus sends its records: to the Review server that is local to a database, or to a hub. */
public record ReviewTarget(boolean hub, int id) {
    /** As the screens show it. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, hub ? "HUB=%05d" : "LOCL=%05d", id);
    }
}
