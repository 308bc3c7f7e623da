package rollcall.smarts.job;

import rollcall.smarts.terminal.Terminals;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.server.SystemDirectory;

/** Offers jobs: to {@code S}, to {@code rollcall submit} and to z/OSMF's job routes. */
public final class JobsPlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        SystemDirectory directory = host.directory();
        JobQueue queue = new JobQueue(
                directory,
                host.console(),
                host.commands(),
                host.services(),
                host.security(),
                ProgramSteps.on(host.runtimePart(Terminals.class)));
        registry.addJobRunner(queue);
        registry.addRoutes(routes -> new JobRoutes(directory, queue).addTo(routes));
    }
}
