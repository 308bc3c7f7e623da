package rollcall.smarts.http;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import rollcall.api.Database;
import rollcall.api.Field;
import rollcall.api.View;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.svc.setup.LoginFile;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.system.SystemTestBase;
import rollcall.testing.web.Http;

/** The listener of a system without security. */
class HttpTest extends SystemTestBase {
    private static final String JOBS = "/zosmf/restjobs/jobs";

    private Http start() throws IOException {
        system.start("SERVER=(HTTP,HTTP)");
        return Http.asOperator(system);
    }

    private Socket connect() throws IOException {
        return new Socket(
                InetAddress.getLoopbackAddress(),
                URI.create("http://" + system.endpoint("http")).getPort());
    }

    private static String statusLine(Socket socket, String request) throws IOException {
        socket.getOutputStream().write(request.replace("\n", "\r\n").getBytes(UTF_8));
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }

    @Test
    void onlyThePagesAndTheHealthNeedNoLogin() throws Exception {
        Http operator = start();
        Http stranger = operator.as("");
        assertThat(system.console()).contains("RCL1101 HTTP is listening at 127.0.0.1:");
        assertThat(Files.getPosixFilePermissions(LoginFile.of(system.directory)))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        for (String path : List.of(
                "/metrics",
                "/zosmf/info",
                JOBS,
                "/api/space",
                "/api/log",
                "/api/files",
                "/api/records?file=1",
                "/api/dumps",
                "/api/message?id=148")) {
            assertThat(List.of(stranger.get(path).status(), operator.get(path).status()))
                    .as(path)
                    .containsExactly(401, 200);
        }
        assertThat(stranger.get("/")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'self'");
        assertThat(stranger.get("/web/Pages.class").status()).isEqualTo(404);
        assertThat(operator.get("/api/dumps/SYSLOG").status()).isEqualTo(404);
        assertThat(stranger.get("/health").body()).contains("UP");
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            new Database(link, 1).hold(View.of(1, Field.number("BA")), 1);
            system.space.commands().issue("CONSOLE", "P ADANUC");
            system.awaitConsole("ADAN42");
            assertThat(stranger.get("/health").body()).contains("DEGRADED");
        }
        system.awaitConsole("SVR0027");
        assertThat(stranger.get("/health"))
                .matches(answer -> answer.status() == 503 && answer.body().contains("DEGRADED"));
        assertThat(operator.get("/api/records?file=1").body()).contains("response 148");
    }

    @Test
    void anotherSiteCannotUseASession() throws Exception {
        Parmlib.append(system.directory, "HTTP", "HTTP NAMES=('mainframe.test')\n");
        Http operator = start();
        String cookie = operator.send("POST", "/api/session", "", Http.CSRF, "true")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
        String session = cookie.split(";", 2)[0];
        Http browser = operator.as("");
        String console = "/zosmf/restconsoles/consoles/defcn";
        String stop = "{\"cmd\":\"P ADANUC\"}";
        assertThat(browser.send("PUT", console, stop, "Cookie", session).status())
                .isEqualTo(403);
        assertThat(browser.send(
                                "PUT",
                                console,
                                stop,
                                "Cookie",
                                session,
                                Http.CSRF,
                                "true",
                                "Origin",
                                "http://other.test")
                        .status())
                .isEqualTo(403);
        assertThat(browser.get("/api/space", "Cookie", session).body())
                .doesNotContain("STOPPED")
                .contains("ADANUC");
        for (Map.Entry<String, String> host :
                Map.of("other.test", "421", "mainframe.test:80", "200").entrySet()) {
            try (Socket socket = connect()) {
                assertThat(statusLine(socket, "GET /health HTTP/1.1\nHost: " + host.getKey() + "\n\n"))
                        .contains(host.getValue());
            }
        }
        browser.send("DELETE", "/api/session", "", "Cookie", session, Http.CSRF, "true");
        assertThat(browser.get("/api/space", "Cookie", session).status()).isEqualTo(401);
    }

    @Test
    void guessesBodiesAndConnectionsAreLimited() throws Exception {
        Parmlib.append(system.directory, "HTTP", "HTTP CONNECTIONS=3\n");
        Http operator = start();
        String request = "GET /health HTTP/1.1\nHost: localhost\n\n";
        try (Socket first = connect();
                Socket second = connect();
                Socket third = connect()) {
            for (Socket socket : List.of(first, second, third)) {
                assertThat(statusLine(socket, request)).contains("200");
            }
            try (Socket fourth = connect()) {
                fourth.setSoTimeout(300);
                assertThatThrownBy(() -> statusLine(fourth, request)).isInstanceOf(SocketTimeoutException.class);
            }
        }
        assertThat(operator.command("x".repeat(66_000)).status()).isEqualTo(413);
        assertThat(operator.put("/zosmf/restconsoles/consoles/defcn", "{cmd").body())
                .contains("the body is no JSON");
        for (int guess = 0; guess < 10; guess++) {
            assertThat(operator.as("OPERATOR:guess" + guess).get("/metrics").status())
                    .isEqualTo(401);
        }
        assertThat(operator.get("/metrics").status()).isEqualTo(429);
        assertThat(system.console())
                .contains("RCL1103 HTTP logins of OPERATOR from 127.0.0.1")
                .doesNotContain("guess1");
        assertThat(system.command("F HTTP,DSTAT")).containsPattern("RCL1104 Requests=1[67] Refusals=13");
    }

    @Test
    void theMetricsAreThoseOfTheDisplays() throws Exception {
        Http operator = start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            Database database = new Database(link, 1);
            View view = View.of(1, Field.number("BA"));
            database.update(database.hold(view, 1).orElseThrow().with(Field.number("BA"), 1L));
            database.commit();
            database.hold(view, 2);
            system.run("*DO");
            assertThat(system.command("F ADANUC,DSTAT")).contains("Commands=4", "Held=1", "Commits=1");
            assertThat(operator.get("/metrics").body().lines())
                    .contains(
                            "rollcall_server_commands_total{server=\"ADANUC\"} 4.0",
                            "rollcall_server_held{server=\"ADANUC\"} 1.0",
                            "rollcall_server_commits_total{server=\"ADANUC\"} 1.0",
                            "rollcall_call_duration_seconds_count{dbid=\"1\"} 4",
                            "rollcall_programs_started_total 1.0",
                            "# TYPE rollcall_roll_rollouts_total counter");
        }
    }

    @Test
    void aJobIsSubmittedFromADataSetAndOutlastsTheSystem() throws Exception {
        Files.writeString(
                Files.createDirectories(root.resolve("data/MY.JCL")).resolve("REPORT"),
                "//REP JOB\r\n//GO EXEC PGM=&WHAT\r\n//DDDRUCK DD SYSOUT=*\r\n",
                UTF_16);
        Http operator = start();
        assertThat(operator.put(JOBS, "{\"file\":\"//'MY.JCL(NONE)'\"}").body())
                .contains("there is no data/MY.JCL/NONE");
        assertThat(operator.send(
                                "PUT",
                                JOBS,
                                "{\"file\":\"//'my.jcl(report)'\"}",
                                Http.CSRF,
                                "true",
                                "Content-Type",
                                "application/json",
                                "X-IBM-JCL-Symbol-WHAT",
                                "ADAREP")
                        .status())
                .isEqualTo(201);
        eventually(() -> assertThat(operator.get(JOBS + "/REP/JOB00001")
                        .json()
                        .path("retcode")
                        .asText())
                .isEqualTo("CC 0000"));
        assertThat(operator.put(JOBS, "nonsense").json().path("retcode").asText())
                .isEqualTo("JCL ERROR");
        system.space.requestEnd(false);
        assertThat(system.space.returnCode().join()).isZero();
        Http again = start();
        assertThat(again.get(JOBS + "?prefix=R*").json().findValuesAsText("retcode"))
                .containsExactly("CC 0000");
        assertThat(again.get(JOBS + "/REP/JOB00001/files/JCL/records").body()).contains("PGM=&WHAT");
        assertThat(again.get(JOBS + "/REP/JOB00001/files/3/records", "X-IBM-Record-Range", "1-1")
                        .body())
                .hasLineCount(1)
                .contains("EXEC");
        assertThat(again.get(JOBS + "/OTHER/JOB00001").status()).isEqualTo(404);
    }

    @Test
    void aClientThatDoesNotReadHoldsUpNobody() throws Exception {
        Files.write(root.resolve("spool/DUMP-000001-BIG.txt"), new byte[32 << 20]);
        Http operator = start();
        try (Socket slow = connect()) {
            assertThat(statusLine(
                            slow,
                            "GET /api/dumps/DUMP-000001-BIG.txt HTTP/1.1\nHost: localhost\nAuthorization: Basic "
                                    + Base64.getEncoder()
                                            .encodeToString(operator.login().getBytes(UTF_8)) + "\n\n"))
                    .contains("200");
            for (int i = 0; i < 1500; i++) {
                system.command("D T");
            }
            assertThat(operator.get("/api/log?after=1").json().path("skipped").asInt())
                    .isGreaterThan(1000);
            assertThat(system.command("P HTTP")).contains("SVR0027");
        }
    }
}
