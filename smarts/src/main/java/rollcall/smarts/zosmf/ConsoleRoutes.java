package rollcall.smarts.zosmf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.smarts.http.HttpRefusal;
import rollcall.smarts.http.Routes;
import rollcall.smarts.http.Visit;

/** z/OSMF's information and console services. Thread-safe. */
public final class ConsoleRoutes {
    private static final String BASE = "/zosmf/restconsoles/consoles/";
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int MOST_KEPT = 1000;

    private record Issued(String user, String console, Response response) {}

    private final CommandRouter commands;
    private final String version;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Issued> issued = new LinkedHashMap<>();

    public ConsoleRoutes(CommandRouter commands, String version) {
        this.commands = commands;
        this.version = version;
    }

    public void addTo(Routes routes) {
        routes.get("/zosmf/info", this::inform);
        routes.put(BASE + "{name}", this::issue);
        routes.get(BASE + "{name}/solmsgs/{key}", this::collect);
    }

    private void inform(Visit visit) {
        visit.answer(Map.of(
                "api_version",
                "1",
                "zosmf_version",
                "Rollcall",
                "zosmf_full_version",
                "Rollcall " + version,
                "zos_version",
                "Rollcall " + version,
                "zosmf_hostname",
                visit.listener().getHostString(),
                "zosmf_port",
                Integer.toString(visit.listener().getPort()),
                "zosmf_saf_realm",
                visit.security().isOn() ? "SAFRealm" : "Rollcall",
                "plugins",
                List.of()));
    }

    private static String consoleOf(Visit visit) {
        String name = visit.path("name").toUpperCase(Locale.ROOT);
        if (!name.matches("[A-Z$#@][A-Z0-9$#@]{1,7}")) {
            throw new BadValueException("the name of a console has 2 to 8 letters or digits");
        }
        return name.equals("DEFCN") ? "%.6sCN".formatted(visit.user()) : name;
    }

    private void issue(Visit visit) throws IOException, InterruptedException {
        JsonNode request = visit.json();
        String command = request.path("cmd").asText();
        String system = request.path("system").asText();
        if (command.isBlank()) {
            throw new BadValueException("cmd is missing");
        }
        String console = consoleOf(visit);
        Response response = commands.issue(
                console,
                Optional.of(visit.user()),
                (system.isEmpty() ? "" : "RO " + Names.checked(system, "system") + ",") + command);
        boolean waits = !request.path("async").asText().equalsIgnoreCase("Y");
        CountDownLatch complete = new CountDownLatch(waits ? 1 : 0);
        response.whenComplete(complete::countDown);
        boolean whole = complete.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS) && waits;
        String text = waits ? textOf(response) : "";
        String key = keep(new Issued(visit.user(), console, response));
        String uri = BASE + URLEncoder.encode(visit.path("name"), UTF_8) + "/solmsgs/" + key;
        Map<String, Object> answer = new LinkedHashMap<>(Map.of(
                "cmd-response",
                text,
                "cmd-response-key",
                key,
                "cmd-response-uri",
                uri,
                "cmd-response-url",
                visit.origin() + uri,
                "cmd-response-complete",
                whole));
        if (request.hasNonNull("sol-key")) {
            answer.put("sol-key-detected", text.contains(request.path("sol-key").asText()));
        }
        visit.answer(answer);
    }

    /** Each line is handed out once, or a client would never stop asking. */
    private static String textOf(Response response) {
        return response.takeLines().stream().map(line -> " " + line).collect(joining("\r"));
    }

    private synchronized String keep(Issued command) {
        String key = Stream.generate(() -> "C" + random.nextInt(1_000_000, 10_000_000))
                .filter(free -> !issued.containsKey(free))
                .findFirst()
                .orElseThrow();
        issued.put(key, command);
        if (issued.size() > MOST_KEPT) {
            issued.remove(issued.keySet().iterator().next());
        }
        return key;
    }

    private synchronized Optional<Issued> find(String key) {
        return Optional.ofNullable(issued.get(key));
    }

    private void collect(Visit visit) {
        String console = consoleOf(visit);
        Response response = find(visit.path("key"))
                .filter(command -> command.user.equals(visit.user()) && command.console.equals(console))
                .orElseThrow(() -> HttpRefusal.notFound("response with this key at console " + console))
                .response;
        boolean whole = response.isComplete();
        visit.answer(Map.of("cmd-response", textOf(response), "cmd-response-complete", whole));
    }
}
