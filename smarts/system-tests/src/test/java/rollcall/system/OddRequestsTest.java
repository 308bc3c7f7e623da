package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.svc.setup.DaemonCards;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;
import rollcall.testing.web.Http;

/** Whatever a client gets wrong, on any route, is answered below 500. */
class OddRequestsTest extends SystemTestBase {
    private static final String JOBS = "/zosmf/restjobs/jobs";
    private static final String CONSOLE = "/zosmf/restconsoles/consoles/defcn";
    private static final String JOB = JOBS + "/J/JOB00001";
    /** Each route, with a good value for each of its parameters. */
    private static final List<String> ROUTES = List.of(
            "GET /",
            "GET /web/index.html",
            "GET /health",
            "GET /metrics",
            "GET /api/routes",
            "GET /api/space",
            "GET /api/files",
            "GET /api/archive",
            "GET /api/audit",
            "GET /api/review",
            "GET /api/dumps",
            "GET /api/dumps/DUMP-1-X",
            "GET /api/log?after=0",
            "GET /api/message?id=148",
            "GET /api/records?db=1&file=1&from=1",
            "GET /api/audit/events?server=AUDIT&type=READ&from=2030-01-01&thru=2031-01-01&user=A&db=1&file=1&isn=1&key=A",
            "GET /api/review/report?id=1&name=FILE+USAGE",
            "GET /api/review/csv?id=1&name=FILE+USAGE",
            "GET /api/session",
            "POST /api/session",
            "DELETE /api/session",
            "GET /zosmf/info",
            "PUT " + CONSOLE,
            "GET " + CONSOLE + "/solmsgs/C1",
            "PUT " + JOBS,
            "GET " + JOBS + "?owner=A&prefix=J&jobid=JOB00001&status=OUTPUT&max-jobs=1",
            "GET " + JOB,
            "GET " + JOB + "/files",
            "GET " + JOB + "/files/2/records?search=A&insensitive=false",
            "PUT " + JOB,
            "DELETE " + JOBS + "/J/JOB00099");

    private static final List<String> VALUES = List.of(
            "",
            "-1",
            "0",
            "65536",
            "2147483648",
            "999999999999999999",
            "9".repeat(30),
            "%00",
            "%",
            "%zz",
            "%ff%fe",
            "%0d%0a",
            "..",
            "%2e%2e%2f",
            "%27",
            "(",
            "%F0%9F%98%80",
            "*".repeat(8),
            "x".repeat(3000),
            "%2B999999999-12-31",
            "-999999999-01-01",
            "9999-12-31T23:59:60");
    private static final List<String> HEADERS = List.of(
            "Content-Type: application/json; charset=nope",
            "Content-Type: text/plain; charset=\"",
            "Content-Type: text/plain; charset=",
            "Content-Type: text/plain; charset=a b",
            "Content-Type: ;;=",
            "Content-Type: text/plain; charset=ISO-2022-CN",
            "Content-Type: text/plain; charset=UTF-16",
            "Content-Type: multipart/form-data",
            "Content-Type: application/x-www-form-urlencoded",
            "Content-Encoding: gzip",
            "Cookie: =;\"\u00ff;;",
            "Accept: \u00ff/;q=x",
            "Range: bytes=9-1",
            "Origin: null",
            "Expect: nothing",
            "If-None-Match: *",
            "X-IBM-Record-Range: 9999999999-0",
            "X-IBM-Record-Range: x",
            "X-IBM-JCL-Symbol-: x",
            "X-IBM-JCL-Symbol-A: " + "'".repeat(300),
            "X-New-Password: ?",
            "X-HTTP-Method-Override: NONE",
            "Transfer-Encoding: chunked");
    private static final List<String> BODIES = List.of(
            "",
            "null",
            "[]",
            "1",
            "{",
            "{} {}",
            "[".repeat(20_000),
            "{\"cmd\":{}}",
            "{\"cmd\":\"\\u0000\\ud800\"}",
            "{\"cmd\":\"D T\",\"system\":\"?\"}",
            "{\"cmd\":1" + "0".repeat(5000) + "}",
            "{\"cmd\":\"S X,((\"}",
            "{\"request\":[]}",
            "{\"file\":\"//'A..B'\"}",
            "{\"file\":\"//'A(B)'\"}",
            "\0\0\0{\u00ff\u00ff\u00ff\u00ff",
            "\0\0\u00ff\u00fe",
            "\u00ff\u00fe\0",
            "//J JOB\n//S EXEC PGM=IEFBR14\n//D DD DSN=A" + ".A".repeat(10_000),
            "//J JOB\n//S EXEC PGM=IEFBR14,COND=" + "(".repeat(10_000) + ")".repeat(10_000),
            "//J JOB\n//S EXEC PGM=IEFBR14\n//D DD DSN=A,DISP=" + "(".repeat(10_000) + ")".repeat(10_000),
            "//J JOB PASSWORD=" + "'A'".repeat(10_000),
            "//J JOB\n//S EXEC PGM=IEFBR14\n//D DD DCB=(LRECL=99999999999999)");
    private final List<String> failures = new ArrayList<>();
    private String login;

    @BeforeEach
    void start() throws IOException {
        DaemonCards.add(system.directory, "PRODUCT=ADR\n");
        system.member(
                        "AUDIT",
                        "SERVER ID=91\nDESTINATION NAME=LOG\nSUBSCRIPTION NAME=ALL,DESTINATIONS=LOG\nSFILE DBID=1,FILE=1")
                .start("SERVER=(HTTP,HTTP)", "SERVER=(REVIEW,REVIEW)", "SERVER=(AUDIT,AUDIT)");
        login = Base64.getEncoder()
                .encodeToString(Http.asOperator(system).login().getBytes(StandardCharsets.UTF_8));
        assertThat(Cli.withInput("//J JOB\n//S EXEC PGM=IEFBR14", "submit", root, "-")
                        .code())
                .isZero();
    }
    /** Returns the status. The body may be shorter than the request says. */
    private int send(String route, String header, String body, int length) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(),
                URI.create("//" + system.endpoint("http")).getPort())) {
            socket.getOutputStream()
                    .write(
                            "%s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAuthorization: Basic %s\r\n%s: true\r\n%s%s\r\n\r\n%s"
                                    .formatted(
                                            route,
                                            login,
                                            Http.CSRF,
                                            header.startsWith("Transfer") ? "" : "Content-Length: " + length + "\r\n",
                                            header,
                                            body)
                                    .getBytes(StandardCharsets.ISO_8859_1));
            if (length > body.length()) {
                socket.shutdownOutput();
            }
            String answer = new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            if (!answer.matches("(?s)HTTP/1.1 [24].*") || answer.contains("Exception")) {
                failures.add("%.150s with %.60s and %.50s: %.12s %.200s"
                        .formatted(route, header, body, answer, answer.replaceFirst("(?s).*?\r\n\r\n", "")));
            }
            return answer.isEmpty() ? 0 : Integer.parseInt(answer.substring(9, 12));
        }
    }

    private int send(String route, String header, String body) throws IOException {
        return send(route, header, body, body.length());
    }

    @Test
    @Tag("slow")
    void noOddPathParameterOrHeaderIsAFailureOfTheServer() throws Exception {
        for (JsonNode path : Http.asOperator(system).get("/api/routes").json()) {
            assertThat(ROUTES)
                    .anyMatch(route ->
                            route.matches("GET " + path.asText().replaceAll("\\{\\w+}", "[^/]+") + "(\\?.*)?"));
        }
        for (String route : ROUTES) {
            for (MatchResult part : Pattern.compile("(?<=[/=])[^/?&=]+")
                    .matcher(route)
                    .results()
                    .toList()) {
                for (String value : VALUES) {
                    send(route.substring(0, part.start()) + value + route.substring(part.end()), "Accept: */*", "");
                }
            }
            for (String header : HEADERS) {
                send(route, header, "zz\r\n");
            }
        }
        assertThat(String.join("\n", failures)).isEmpty();
    }

    @Test
    void noOddBodyIsAFailureOfTheServer() throws Exception {
        for (String path : List.of(CONSOLE, JOBS, JOB)) {
            for (String type : List.of("application/json", "text/plain")) {
                for (String body : BODIES) {
                    send("PUT " + path, "Content-Type: " + type, body);
                }
                assertThat(send("PUT " + path, "Content-Type: " + type, "{", 100))
                        .isEqualTo(400);
                assertThat(send("PUT " + path, "Content-Type: " + type + "; charset=nope", "{}"))
                        .isEqualTo(415);
            }
        }
        assertThat(String.join("\n", failures)).isEmpty();
    }
}
