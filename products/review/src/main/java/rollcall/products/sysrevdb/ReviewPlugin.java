package rollcall.products.sysrevdb;

import rollcall.products.review.ReportRoutes;
import rollcall.products.review.Rvcall;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.program.ProgramCode;

/** Offers {@code *SYSREVDB}, RVCALL and the data of Review's web page. */
public final class ReviewPlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        registry.addProgram(Sysrevdb.NAME, ProgramCode.of(new Sysrevdb(host.servers(), host.security())::run));
        registry.addSubprogram("RVCALL", Rvcall.subprogram(host.router(), host.servers(), host.security()));
        registry.addRoutes(new ReportRoutes(host.servers())::addTo);
    }
}
