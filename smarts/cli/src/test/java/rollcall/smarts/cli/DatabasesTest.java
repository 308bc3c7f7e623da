package rollcall.smarts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Files;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;
import rollcall.testing.system.TestSystem;

class DatabasesTest extends SystemTestBase {
    @Test
    void severalDatabasesRunInOneAddressSpaceAndOneCanBeReachedOverTcp() throws Exception {
        system.member("ADARUN2", "ADARUN DBID=2").start("SERVER=(ADANUC,ADANUC),SERVER=(NUC2,ADANUC,ADARUN2)");
        Properties endpoints = new Properties();
        endpoints.load(new StringReader(Files.readString(root.resolve("run/endpoints.properties"))));
        assertThat(endpoints).containsOnlyKeys("adatcp.1", "adatcp.2");
        assertThat(system.run("*DO OP 2 OP 3")).isEqualTo("rsp 0\nrsp 148");
        assertThat(system.command("F NUC2,DSTAT")).contains("ADAN17 00002", "OP=1");

        TestSystem other = new TestSystem().create(root.resolve("other"));
        try {
            other.member("ADARUN", "ADARUN DBID=9")
                    .member(
                            "SYSPARM",
                            "REGION=256M\nserver=(remote,adatcp,1,'adatcp://" + endpoints.get("adatcp.1") + "')")
                    .start();
            assertThat(other.run("*DO SET 1 77 ET GET 1")).isEqualTo("77");
        } finally {
            other.afterEach(null);
        }
        assertThat(system.run("*DO GET 1")).isEqualTo("77");
    }

    @Test
    void aWrongRemoteAddressIsNamed() throws Exception {
        assertThat(system.failToStart("SERVER=(REMOTE,ADATCP,7,'http://127.0.0.1')"))
                .contains("the form is SERVER=(name,ADATCP,dbid");
    }

    @Test
    void utilitiesRespectLocksAndTheFreeSpace() throws Exception {
        system.member("ADARUN", "ADARUN MINFREE=999999G").start();
        assertThat(Cli.withInput("BA\n1\n", "load", root, "--file", 1, "--replace", "-")
                        .err())
                .contains("RCL0214", "MiB free");
        system.command("F ADANUC,LOCKU=1");
        assertThat(Cli.run("unload", root, "--file", 1).out()).contains("\"BA\":100");
        system.command("F ADANUC,LOCKF=1");
        assertThat(Cli.run("unload", root, "--file", 1).err()).contains("RCL0207", "locked by LOCKF");
    }
}
