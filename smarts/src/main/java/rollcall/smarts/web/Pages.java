package rollcall.smarts.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import rollcall.smarts.http.HttpRefusal;
import rollcall.smarts.http.Routes;
import rollcall.smarts.http.Visit;

/** The files of the web console, from the jar. */
final class Pages {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private Pages() {}

    static void addTo(Routes routes) {
        routes.getWithoutLogin("/", visit -> send(visit, "index.html"));
        routes.getWithoutLogin("/web/{name}", visit -> send(visit, visit.path("name")));
    }

    private static void send(Visit visit, String name) throws IOException {
        try (InputStream in =
                name.matches("[a-z]+\\.(html|css|js|svg)") ? Pages.class.getResourceAsStream(name) : null) {
            if (in == null) {
                throw HttpRefusal.notFound("such page");
            }
            visit.answer(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8", in.readAllBytes());
        }
    }
}
