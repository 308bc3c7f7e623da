package rollcall.smarts.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.display.Table;
import rollcall.smarts.http.Routes;
import rollcall.storage.pool.BufferPool;
import rollcall.svc.router.Router;
import rollcall.svc.server.ServerTask;
import rollcall.svc.server.SystemDirectory;

/**
 * What the routes see of the address space.
 *
 * @param displays by the codes of UCTRL
 * @param ready whether it has started, and is not ending
 */
public record Space(
        SystemDirectory directory,
        SystemConsole console,
        Router router,
        BufferPool adabasPool,
        Map<String, Supplier<Table>> displays,
        Supplier<List<ServerTask>> servers,
        BooleanSupplier ready) {
    /** Enters the pages, their data, the metrics and the health route. */
    public void addTo(Routes routes) {
        Pages.addTo(routes);
        new LiveRoutes(this).addTo(routes);
        new Metrics(this).addTo(routes);
        new ReportRoutes(router).addTo(routes);
        new AuditRoutes(directory).addTo(routes);
        new StoreRoutes(this).addTo(routes);
        new FileRoutes(this).addTo(routes);
    }

    Table display(String code) {
        return requireNonNull(displays.get(code)).get();
    }

    /** The names in a directory that match; none if it does not exist. */
    static List<String> namesIn(Path directory, String pattern) throws IOException {
        try (Stream<Path> entries = Files.isDirectory(directory) ? Files.list(directory) : Stream.empty()) {
            return entries.map(entry -> String.valueOf(entry.getFileName()))
                    .filter(name -> name.matches(pattern))
                    .sorted()
                    .toList();
        }
    }
}
