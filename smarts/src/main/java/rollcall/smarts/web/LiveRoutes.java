package rollcall.smarts.web;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.Map;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.RecentLog;
import rollcall.smarts.http.HttpRefusal;
import rollcall.smarts.http.Routes;
import rollcall.smarts.http.Visit;
import rollcall.smarts.message.Explanations;

/** What the pages ask for again and again. The system never sends anything by itself, so it cannot come to wait for a browser. Thread-safe. */
final class LiveRoutes {
    /** However many watch, the dispatcher is looked at no more often. */
    private static final Duration FRESH = Duration.ofMillis(200);

    private final Space space;
    private Map<String, Object> picture = Map.of();
    private long takenAt;

    LiveRoutes(Space space) {
        this.space = space;
    }

    void addTo(Routes routes) {
        routes.get("/api/space", visit -> {
            visit.requireDisplay();
            visit.answer(picture());
        });
        routes.get("/api/log", this::sendLog);
        routes.get(
                "/api/message",
                visit -> visit.answer(Explanations.find(visit.query("id"))
                        .orElseThrow(() -> HttpRefusal.notFound("message " + visit.query("id")))));
    }

    private synchronized Map<String, Object> picture() {
        if (picture.isEmpty() || System.nanoTime() - takenAt > FRESH.toNanos()) {
            takenAt = System.nanoTime();
            picture = Map.of(
                    "millis",
                    takenAt / 1_000_000,
                    "latencies",
                    space.router().latencies(),
                    "displays",
                    space.displays().keySet().stream()
                            .collect(toMap(code -> code, code -> Visit.of(space.display(code)))));
        }
        return picture;
    }

    private void sendLog(Visit visit) {
        visit.requireFacility("SYSLOG");
        RecentLog.Part part = space.console().recent().after(visit.number("after", 0));
        visit.answer(Map.of(
                "last",
                part.last(),
                "skipped",
                part.skipped(),
                "entries",
                part.entries().stream()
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
                space.console().openPrompts().stream()
                        .map(prompt -> Map.of("id", prompt.replyId(), "job", prompt.job(), "text", prompt.text()))
                        .toList()));
    }
}
