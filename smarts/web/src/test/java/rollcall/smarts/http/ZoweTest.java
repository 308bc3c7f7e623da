package rollcall.smarts.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.smarts.loader.ProgramJar;
import rollcall.svc.security.Credentials;
import rollcall.svc.setup.LoginFile;
import rollcall.svc.setup.Parmlib;
import rollcall.testing.outside.Outside;
import rollcall.testing.programs.BatchPrograms;
import rollcall.testing.system.SystemTestBase;

/** The real Zowe CLI, over TLS. */
@Tag("slow")
class ZoweTest extends SystemTestBase {
    @TempDir
    Path home;

    private String zowe(String words, Object... more) throws Exception {
        Credentials login = LoginFile.read(LoginFile.of(system.directory));
        Outside.Result result = Outside.run(
                Map.of(
                        "ZOWE_CLI_HOME",
                        home,
                        "NODE_EXTRA_CA_CERTS",
                        root.resolve("cert.pem"),
                        "ZOWE_OPT_HOST",
                        "127.0.0.1",
                        "ZOWE_OPT_PORT",
                        system.endpoint("http").replaceFirst(".*:", ""),
                        "ZOWE_OPT_USER",
                        login.user(),
                        "ZOWE_OPT_PASSWORD",
                        login.password(),
                        "NO_PROXY",
                        "127.0.0.1"),
                Stream.concat(Stream.of(("zowe " + words).split(" ", -1)), Stream.of(more))
                        .toArray());
        assertThat(result.code()).as(result.out()).isZero();
        return result.out();
    }

    @Test
    void itWorksTheConsoleAndTheJobs() throws Exception {
        Outside.require("zowe");
        Outside.makeCertificate(root.resolve("cert.pem"), root.resolve("key.pem"));
        Parmlib.append(system.directory, "HTTP", "HTTP SSLCERTFILE='cert.pem',SSLKEYFILE='key.pem'\n");
        ProgramJar.write(system.directory.loadlib().resolve("batch.jar"), List.of(BatchPrograms.class));
        system.start("SERVER=(HTTP,HTTP)");
        assertThat(zowe("zosmf check status")).contains("successfully connected", "Rollcall");
        assertThat(zowe("zos-console issue command", "F ADANUC,DSTAT", "--solicited-keyword", "Commits"))
                .contains("ADAN17", "Commits=0");
        String key = zowe("zos-console issue command", "D A,L", "--key-only").strip();
        assertThat(zowe("zos-console collect sync-responses", key)).contains("DISPLAY ACTIVITY", "ADANUC");

        Path report = Files.writeString(
                home.resolve("report.jcl"), "//REPORT JOB\n//GO EXEC PGM=ADAREP\n//DDDRUCK DD SYSOUT=*\n");
        assertThat(zowe("zos-jobs submit local-file", report, "--wait-for-output"))
                .contains("JOB00001", "CC 0000", "OUTPUT");
        assertThat(zowe("zos-jobs view all-spool-content JOB00001"))
                .contains("JESMSGLG", "$HASP395", "DDDRUCK", "nucleus ADANUC is active");
        assertThat(zowe("zos-jobs search job REPORT --search-string hasp3"))
                .containsSubsequence("Line 2", "$HASP373", "Line 5", "$HASP395");
        assertThat(zowe(
                        "zos-jobs submit local-file",
                        Files.writeString(home.resolve("slow.jcl"), "//SLOW JOB\n//GO EXEC PGM=DAWDLE\n")))
                .contains("JOB00002");
        assertThat(zowe("zos-jobs cancel job JOB00002")).contains("Successfully canceled");
        assertThat(zowe("zos-jobs list jobs"))
                .containsPattern("JOB00002 +ABEND S222 +SLOW +OUTPUT\\s+JOB00001 +CC 0000");
        zowe("zos-jobs delete job JOB00001");
        assertThat(root.resolve("spool/JOB00001")).doesNotExist();
    }
}
