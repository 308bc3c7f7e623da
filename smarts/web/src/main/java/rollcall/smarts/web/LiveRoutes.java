package rollcall.smarts.web;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.Map;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.RecentLog;
import rollcall.operator.console.SystemConsole;
import rollcall.smarts.message.Explanations;
import rollcall.smarts.system.RuntimeDisplays;
import rollcall.svc.router.Router;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** What the pages ask for again and again. The system never sends anything by itself, so it cannot come to wait for a browser. Thread-safe. */
final class LiveRoutes {
    /** However many watch, the dispatcher is looked at no more often. */
    private static final Duration FRESH = Duration.ofMillis(200);

    private final RuntimeDisplays displays;
    private final Router router;
    private final SystemConsole console;
    private Map<String, Object> picture = Map.of();
    private long takenAt;

    LiveRoutes(RuntimeDisplays displays, Router router, SystemConsole console) {
        this.displays = displays;
        this.router = router;
        this.console = console;
    }

    void addTo(Routes routes) {
        routes.get("/api/space", request -> {
            request.requireDisplay();
            request.answer(picture());
        });
        routes.get("/api/log", this::sendLog);
        routes.get(
                "/api/message",
                request -> request.answer(Explanations.find(request.query("id"))
                        .orElseThrow(() -> HttpRefusal.notFound("message " + request.query("id")))));
    }

    private synchronized Map<String, Object> picture() {
        if (picture.isEmpty() || System.nanoTime() - takenAt > FRESH.toNanos()) {
            takenAt = System.nanoTime();
            picture = Map.of(
                    "millis",
                    takenAt / 1_000_000,
                    "latencies",
                    router.latencies(),
                    "displays",
                    displays.all().stream()
                            .collect(toMap(
                                    RuntimeDisplays.Display::code,
                                    display -> Request.of(display.table().get()))));
        }
        return picture;
    }

    private void sendLog(Request request) {
        request.requireFacility("SYSLOG");
        RecentLog.Part part = console.recent().after(request.number("after", 0));
        request.answer(Map.of(
                "last",
                part.last(),
                "skipped",
                part.skipped(),
                "entries",
                part.entries().stream()
                        .map(entry -> entry.shownTo(request::mayRead))
                        .map(entry -> Map.of(
                                "time",
                                LogEntry.timeOfDay(entry.time()),
                                "kind",
                                entry.kind(),
                                "from",
                                entry.ident(),
                                "lines",
                                entry.lines()))
                        .toList(),
                "prompts",
                console.openPrompts().stream()
                        .map(prompt -> Map.of(
                                "id",
                                prompt.replyId(),
                                "job",
                                prompt.job(),
                                "text",
                                prompt.files().stream().allMatch(request::mayRead) ? prompt.text() : "********"))
                        .toList()));
    }
}
