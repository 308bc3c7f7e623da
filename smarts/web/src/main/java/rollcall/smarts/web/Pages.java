package rollcall.smarts.web;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** The files of the web console, from the jar. */
final class Pages {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private Pages() {}

    static void addTo(Routes routes) {
        routes.getWithoutLogin("/", request -> send(request, "index.html"));
        routes.getWithoutLogin("/web/{name}", request -> send(request, request.path("name")));
    }

    private static void send(Request request, String name) throws IOException {
        try (InputStream in =
                name.matches("[a-z]+\\.(html|css|js|svg)") ? Pages.class.getResourceAsStream(name) : null) {
            if (in == null) {
                throw HttpRefusal.notFound("such page");
            }
            request.answer(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8", in.readAllBytes());
        }
    }
}
