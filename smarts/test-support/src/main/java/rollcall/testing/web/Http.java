package rollcall.testing.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Base64;
import rollcall.svc.setup.LoginFile;
import rollcall.testing.system.TestSystem;

/** A client of a system's HTTP listener. The login is {@code user:password}, or empty. */
public record Http(String origin, String login) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    public static final String CSRF = "X-CSRF-ZOSMF-HEADER";

    public record Answer(int status, String body, HttpHeaders headers) {
        public JsonNode json() throws IOException {
            return new ObjectMapper().readTree(body);
        }
    }

    public static Http asOperator(TestSystem system) throws IOException {
        return new Http(
                "http://" + system.endpoint("http"),
                Files.readString(LoginFile.of(system.directory)).strip());
    }

    public Http as(String other) {
        return new Http(origin, other);
    }

    public Answer get(String path, String... headers) throws IOException, InterruptedException {
        return send("GET", path, "", headers);
    }

    public Answer put(String path, String body) throws IOException, InterruptedException {
        return send(
                "PUT",
                path,
                body,
                CSRF,
                "true",
                "Content-Type",
                body.startsWith("{") ? "application/json" : "text/plain");
    }

    public Answer command(String text) throws IOException, InterruptedException {
        return put("/zosmf/restconsoles/consoles/defcn", "{\"cmd\":\"" + text + "\"}");
    }

    public Answer send(String method, String path, String body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (!login.isEmpty()) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        HttpResponse<String> response = CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Answer(response.statusCode(), response.body(), response.headers());
    }
}
