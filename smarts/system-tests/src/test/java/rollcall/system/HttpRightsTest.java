package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.svc.setup.DaemonCards;
import rollcall.testing.products.SecureTestBase;
import rollcall.testing.web.Http;

class HttpRightsTest extends SecureTestBase {
    private static final String JOBS = "/zosmf/restjobs/jobs";

    @Test
    void eachRouteChecksTheRightsOfItsUser() throws Exception {
        DaemonCards.add(system.directory, "PRODUCT=ADR\n");
        system.start("SERVER=(HTTP,HTTP)", "SERVER=(REVIEW,REVIEW,HUB=90)");
        Http operator = Http.asOperator(system);
        Http reader = operator.as("reader:" + PASSWORD);
        operator.put(JOBS, "//MINE JOB\n//GO EXEC PGM=IEFBR14");
        for (String path : List.of(
                "/metrics",
                "/api/space",
                "/api/log",
                "/api/files",
                "/api/dumps",
                "/api/review",
                "/api/archive",
                JOBS + "?owner=*",
                JOBS + "/MINE/JOB00001",
                JOBS + "/MINE/JOB00001/files/2/records")) {
            assertThat(List.of(
                            operator.as("").get(path).status(),
                            reader.get(path).status(),
                            operator.get(path).status()))
                    .as(path)
                    .containsExactly(401, 403, 200);
        }
        assertThat(List.of(
                        operator.as("").get("/api/audit").status(),
                        operator.get("/api/audit").status()))
                .containsExactly(401, 200);
        assertThat(reader.get("/api/audit/events?server=AUDIT").status()).isEqualTo(403);
        assertThat(reader.get("/api/review/csv?id=90&name=X").status()).isEqualTo(403);
        assertThat(reader.send("DELETE", JOBS + "/MINE/JOB00001", "", Http.CSRF, "true")
                        .status())
                .isEqualTo(403);
        assertThat(reader.command("P ADANUC").body()).contains("READER lacks UPDATE access to MVS.STOP.ADANUC");
        assertThat(reader.get(operator.command("D T")
                                .json()
                                .path("cmd-response-uri")
                                .asText())
                        .status())
                .isEqualTo(404);

        assertThat(reader.get("/api/records?file=1").json().path("records")).hasSize(2);
        assertThat(operator.get("/api/records?file=1").status()).isEqualTo(403);
        reader.put(JOBS, "//OWN JOB\n//GO EXEC PGM=TRY");
        eventually(() -> assertThat(
                        reader.get(JOBS + "/OWN/JOB00002/files/2/records").body())
                .contains("$HASP395"));

        assertThat(operator.as("GONE:" + PASSWORD).get("/zosmf/info").status()).isEqualTo(401);
        racf("ALU READER REVOKE");
        assertThat(reader.get("/zosmf/info").status()).isEqualTo(401);
    }

    @Test
    void anExpiredPasswordIsRenewedAtTheLogin() throws Exception {
        racf("AU NEWCOMER PHRASE('change me at once')");
        system.start("SERVER=(HTTP,HTTP)");
        Http user = Http.asOperator(system).as("NEWCOMER:change me at once");
        assertThat(user.get("/zosmf/info").body()).contains("has expired");
        assertThat(user.send(
                                "POST",
                                "/api/session",
                                "",
                                Http.CSRF,
                                "true",
                                "X-New-Password",
                                Base64.getEncoder().encodeToString("a better secret".getBytes(UTF_8)))
                        .status())
                .isEqualTo(200);
        assertThat(user.as("NEWCOMER:a better secret").get("/zosmf/info").status())
                .isEqualTo(200);
    }
}
