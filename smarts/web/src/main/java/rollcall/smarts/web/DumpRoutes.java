package rollcall.smarts.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import rollcall.smarts.program.DumpedFiles;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** The dumps in the spool. */
record DumpRoutes(SystemDirectory directory) {
    private static final String DUMP = "DUMP-[0-9]+-[^/]*";

    void addTo(Routes routes) {

        routes.get("/api/dumps", request -> request.answer(dumps(request)));
        routes.get("/api/dumps/{name}", this::send);
    }

    private void send(Request request) throws IOException {
        Path dump = directory
                .spool()
                .resolve(dumps(request).stream()
                        .filter(request.path("name")::equals)
                        .findFirst()
                        .orElseThrow(() -> HttpRefusal.notFound("such dump")));
        request.admitValues(DumpedFiles.of(dump));
        request.answerText(Files.newInputStream(dump));
    }

    private List<String> dumps(Request request) throws IOException {
        request.requireFacility("DUMPS");
        return SystemDirectory.namesIn(directory.spool(), DUMP);
    }
}
