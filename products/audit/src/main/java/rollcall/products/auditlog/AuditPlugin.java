package rollcall.products.auditlog;

import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;

/** Offers the data of the audit log's web page. */
public final class AuditPlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        registry.addRoutes(new AuditRoutes(host.directory())::addTo);
    }
}
