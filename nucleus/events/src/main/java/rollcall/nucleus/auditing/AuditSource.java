package rollcall.nucleus.auditing;

/** What an audited nucleus offers under its database id, so that an Audit Server can ask for a connection. Thread-safe. */
@FunctionalInterface
public interface AuditSource {
    /** Tries to connect to this server now. Returns false if it is connected already, or sends nothing there. */
    boolean connectTo(int server);
}
