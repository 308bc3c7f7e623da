package rollcall.products.trim;

import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.program.ProgramCode;

/** Offers {@code *TRIM}. */
public final class TrimPlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        registry.addProgram("TRIM", ProgramCode.of(new TrimScreens(host.servers(), host.security())::run));
    }
}
