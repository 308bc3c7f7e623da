package rollcall.smarts.web;

import java.util.List;
import java.util.function.Consumer;
import rollcall.smarts.http.HttpModule;
import rollcall.smarts.program.AdabasAccess;
import rollcall.smarts.system.RuntimeDisplays;
import rollcall.smarts.system.Servers;
import rollcall.smarts.system.Version;
import rollcall.svc.plugin.Host;
import rollcall.svc.plugin.Plugin;
import rollcall.svc.plugin.Registry;
import rollcall.svc.server.Endpoints;
import rollcall.svc.web.Routes;

/** Offers the HTTP listener, with the web console, the console's z/OSMF routes and the metrics. */
public final class WebPlugin implements Plugin {
    @Override
    public void install(Host host, Registry registry) {
        List<Consumer<Routes>> offered = registry.routes();
        registry.addServer(new HttpModule(routes -> offered.forEach(some -> some.accept(routes))));
        // The classes of the routes are loaded only if a listener starts.
        registry.addRoutes(routes -> addOwn(routes, host));
    }

    private static void addOwn(Routes routes, Host host) {
        RuntimeDisplays displays = host.runtimePart(RuntimeDisplays.class);
        Pages.addTo(routes);
        new ConsoleRoutes(host.commands(), Version.current()).addTo(routes);
        new LiveRoutes(displays, host.router(), host.console()).addTo(routes);
        new Metrics(displays, host.runtimePart(Servers.class), host.router(), host.runtimePart(Endpoints.class))
                .addTo(routes);
        new DumpRoutes(host.directory()).addTo(routes);
        new FileRoutes(host.directory(), host.router(), host.runtimePart(AdabasAccess.class)).addTo(routes);
    }
}
