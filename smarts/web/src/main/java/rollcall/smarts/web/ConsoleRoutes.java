package rollcall.smarts.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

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
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;
import rollcall.svc.web.Routes;

/** z/OSMF's information and console services. Thread-safe. */
public final class ConsoleRoutes {
    private static final String BASE = "/zosmf/restconsoles/consoles/";
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int MOST_KEPT = 1000;

    private record Issued(Identity user, String console, Response response) {}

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

    private void inform(Request request) {
        request.answer(Map.of(
                "api_version",
                "1",
                "zosmf_version",
                "Rollcall",
                "zosmf_full_version",
                "Rollcall " + version,
                "zos_version",
                "Rollcall " + version,
                "zosmf_hostname",
                request.listener().getHostString(),
                "zosmf_port",
                Integer.toString(request.listener().getPort()),
                "zosmf_saf_realm",
                request.security().isOn() ? "SAFRealm" : "Rollcall",
                "plugins",
                List.of()));
    }

    private static String consoleOf(Request request) {
        String name = request.path("name").toUpperCase(Locale.ROOT);
        if (!name.matches("[A-Z$#@][A-Z0-9$#@]{1,7}")) {
            throw new BadValueException("the name of a console has 2 to 8 letters or digits");
        }
        return name.equals("DEFCN") ? "%.6sCN".formatted(request.user()) : name;
    }

    private void issue(Request request) throws IOException, InterruptedException {
        Map<String, String> body = request.json();
        String command = body.getOrDefault("cmd", "");
        String system = body.getOrDefault("system", "");
        if (command.isBlank()) {
            throw new BadValueException("cmd is missing");
        }
        String console = consoleOf(request);
        Response response = commands.issue(
                console,
                Optional.of(request.identity()),
                (system.isEmpty() ? "" : "RO " + Names.checked(system, "system") + ",") + command);
        boolean waits = !body.getOrDefault("async", "").equalsIgnoreCase("Y");
        CountDownLatch complete = new CountDownLatch(waits ? 1 : 0);
        response.whenComplete(complete::countDown);
        boolean whole = complete.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS) && waits;
        String text = waits ? textOf(response) : "";
        String key = keep(new Issued(request.identity(), console, response));
        String uri = BASE + URLEncoder.encode(request.path("name"), UTF_8) + "/solmsgs/" + key;
        Map<String, Object> answer = new LinkedHashMap<>(Map.of(
                "cmd-response",
                text,
                "cmd-response-key",
                key,
                "cmd-response-uri",
                uri,
                "cmd-response-url",
                request.origin() + uri,
                "cmd-response-complete",
                whole));
        if (body.containsKey("sol-key")) {
            answer.put("sol-key-detected", text.contains(body.getOrDefault("sol-key", "")));
        }
        request.answer(answer);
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

    private void collect(Request request) {
        String console = consoleOf(request);
        Response response = find(request.path("key"))
                .filter(command -> command.user.user().equals(request.user())
                        && !request.security().hasEnded(command.user)
                        && command.console.equals(console))
                .orElseThrow(() -> HttpRefusal.notFound("response with this key at console " + console))
                .response;
        boolean whole = response.isComplete();
        request.answer(Map.of("cmd-response", textOf(response), "cmd-response-complete", whole));
    }
}
