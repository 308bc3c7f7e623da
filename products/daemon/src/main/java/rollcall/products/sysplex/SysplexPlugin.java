package rollcall.products.sysplex;

import java.time.Clock;
import java.time.LocalDateTime;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.server.ServerTable;

/** Adds the system commands {@code D XCF} and {@code RO}. */
public final class SysplexPlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        Clock clock = host.clock();
        new SysplexCommands(host.servers().handle(Sysplex.class, ServerTable.ONLY))
                .addTo(host.commands(), host.router(), Host.SYSTEM_NAME, () -> LocalDateTime.now(clock));
    }
}
