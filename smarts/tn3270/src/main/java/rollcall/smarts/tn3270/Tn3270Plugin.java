package rollcall.smarts.tn3270;

import rollcall.smarts.terminal.Terminals;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;

/** Offers the listener for 3270 terminals. */
public final class Tn3270Plugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        registry.addServer(new Tn3270Module(host.runtimePart(Terminals.class), host.commands()));
    }
}
