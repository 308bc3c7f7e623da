package rollcall.smarts.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.MimeTypes;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.message.Failures;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Security;
import rollcall.svc.web.HttpRefusal;
import rollcall.svc.web.Request;

/** What every request must pass. Thread-safe. */
final class Gate {
    /** A page of another site cannot send this without asking first, and nobody here answers that question. */
    private static final String CSRF_HEADER = "X-CSRF-ZOSMF-HEADER";

    /** A name can be pointed at this machine by anybody, but an address cannot. */
    private static final Pattern OWN_HOST = Pattern.compile("localhost|[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+]");

    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Cache-Control", "no-store");

    final LongAdder requests = new LongAdder();
    final LongAdder refusals = new LongAdder();

    private final Security security;
    private final Logins logins;
    private final Set<String> names;

    /** @param names those of this machine, in lower case */
    Gate(Security security, Logins logins, Set<String> names) {
        this.security = security;
        this.logins = logins;
        this.names = names;
    }

    void install(RoutesConfig routes) {
        routes.before(this::screen);
        routes.exception(Exception.class, this::refuse);
        routes.exception(HttpResponseException.class, this::refuse);
        routes.post("/api/session", this::logIn);
        routes.get("/api/session", context -> describe(admit(context)));
        routes.delete("/api/session", context -> {
            logins.end(Objects.toString(context.cookie(cookieOf(context)), ""));
            setCookie(context, "; Max-Age=0");
            anonymous(context).answer(Map.of());
        });
    }

    private void screen(Context context) {
        requests.increment();
        HEADERS.forEach(context::header);
        String host = Objects.toString(context.header("Host"), "").toLowerCase(Locale.ROOT);
        String name = host.replaceFirst(":[0-9]+$", "");
        String origin = context.header("Origin");
        if (!OWN_HOST.matcher(name).matches() && !names.contains(name)) {
            throw new HttpRefusal(421, "this listener has no such name; NAMES on its HTTP cards adds one");
        } else if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            throw new HttpRefusal(403, "a page of another site may not call this one");
        } else if (!List.of("GET", "HEAD").contains(context.req().getMethod()) && context.header(CSRF_HEADER) == null) {
            throw new HttpRefusal(403, "a request that changes something needs the header " + CSRF_HEADER);
        }
        requireCharset(context);
    }

    /** Jetty would fail later, when a route asks for the type of the body. */
    private static void requireCharset(Context context) {
        try {
            Optional.ofNullable(context.header("Content-Type"))
                    .map(MimeTypes::getCharsetFromContentType)
                    .ifPresent(Charset::forName);
        } catch (IllegalArgumentException e) {
            throw new HttpRefusal(415, "the charset of Content-Type is unknown");
        }
    }

    Request anonymous(Context context) {
        return new JavalinRequest(context, security, Identity.named(""));
    }

    Request admit(Context context) {
        return requestOf(
                context,
                credentialsOf(context, "")
                        .map(given -> logins.prove(given, context.ip()))
                        .or(() -> Optional.ofNullable(context.cookie(cookieOf(context)))
                                .flatMap(logins::userOf))
                        .orElseThrow(() -> new HttpRefusal(401, "a login is needed")));
    }

    private Request requestOf(Context context, Identity user) {
        Request request = new JavalinRequest(context, security, user);
        request.requireFacility("HTTP");
        return request;
    }

    private static Optional<Credentials> credentialsOf(Context context, String newPassword) {
        return Optional.ofNullable(context.header("Authorization"))
                .filter(header -> header.matches("(?i)Basic .*"))
                .map(header -> decoded(header.substring("Basic ".length())).split(":", 2))
                .filter(parts -> parts.length == 2)
                .map(parts -> new Credentials(parts[0], parts[1], newPassword));
    }

    private static String decoded(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64.strip()), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new HttpRefusal(401, "the login is not in Base64");
        }
    }

    /** A login comes wholly in headers, so that no body is read for a stranger. */
    private void logIn(Context context) {
        Credentials given = credentialsOf(context, decoded(Objects.toString(context.header("X-New-Password"), "")))
                .orElseThrow(() -> new HttpRefusal(401, "a login is needed"));
        Request request = requestOf(context, logins.prove(given, context.ip()));
        setCookie(context, logins.begin(request.identity()));
        describe(request);
    }

    private void describe(Request request) {
        request.answer(Map.of("user", request.user()));
    }

    /** Browsers do not keep the cookies of different ports apart. */
    private static String cookieOf(Context context) {
        return "rollcall" + context.req().getLocalPort();
    }

    private static void setCookie(Context context, String value) {
        context.header(
                "Set-Cookie",
                cookieOf(context) + "=" + value + "; Path=/; HttpOnly; SameSite=Strict"
                        + (context.req().isSecure() ? "; Secure" : ""));
    }

    /** The members are those of z/OSMF's console and job services. */
    private void refuse(Exception failure, Context context) {
        HttpRefusal refusal = refusalOf(failure);
        String reason = String.valueOf(refusal.getMessage());
        refusals.increment();
        // The pages ask for the password themselves.
        if (refusal.status() == 401 && context.header(CSRF_HEADER) == null) {
            context.header("WWW-Authenticate", "Basic realm=\"Rollcall\", charset=\"UTF-8\"");
        }
        anonymous(context)
                .status(refusal.status())
                .answer(Map.of("message", reason, "reason", reason, "return-code", 1, "reason-code", refusal.status()));
    }

    /** What any failure of a route comes to. */
    private static HttpRefusal refusalOf(Throwable failure) {
        if (failure instanceof HttpRefusal refusal) {
            return refusal;
        } else if (failure instanceof HttpResponseException unknown) {
            return new HttpRefusal(
                    unknown.getStatus(),
                    unknown.getStatus() == 405 ? "this route takes no such method" : "there is no such route");
        } else if ((failure instanceof CompletionException || failure instanceof UncheckedIOException)
                && failure.getCause() != null) {
            return refusalOf(failure.getCause());
        }
        boolean clients = failure instanceof BadValueException || failure instanceof InputException;
        return new HttpRefusal(
                clients
                        ? 400
                        : failure instanceof NoticeException ? 409 : failure instanceof TimeoutException ? 503 : 500,
                Failures.describe(failure));
    }
}
