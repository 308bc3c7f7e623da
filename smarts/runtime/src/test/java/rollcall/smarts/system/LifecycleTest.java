package rollcall.smarts.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.testing.system.SystemTestBase;
import rollcall.testing.system.TestSystem;

class LifecycleTest extends SystemTestBase {
    @Test
    void startAndEndTellTheirStoryInOrder() throws Exception {
        system.start("STARTUPPGM='DO SAY ready',STARTUPPGM=NOSUCH");
        assertThat(root.resolve("run/endpoints.properties")).exists();
        system.awaitConsole("OPC0000", "+ready");
        ask(system.logOn(""), "*DO SET 1 5 ASK");
        assertThat(system.command("P SMARTS")).containsSubsequence("OPC0030", "OPC0053", "OPC0031");
        assertThat(system.space.returnCode().get()).isZero();
        assertThat(root.resolve("spool/SYSLOG"))
                .content()
                .containsSubsequence(
                        "$HASP373 SMARTS",
                        "INI0001",
                        "OPC0085",
                        "STG0005",
                        "BPM0016",
                        "DIS0001",
                        "STG0004",
                        "DIS0012",
                        "DIS0020",
                        "RSM0001",
                        "TIB0006 TIBTAB DYN00066 BUILT",
                        "SVR0026",
                        "OPC0000",
                        "OPC0072",
                        "OPC0030",
                        "SVR0027",
                        "DIS0004",
                        "DIS0015",
                        "RSM0003",
                        "BPM0017",
                        "OPC0031",
                        "$HASP395 SMARTS   ENDED - RC=0000");
        assertThat(root.resolve("roll")).isEmptyDirectory();
        system.start();
        assertThat(system.run("*DO GET 1")).isEqualTo("100");
    }

    @Test
    void eojSaysWhomItWaitsForAndForceDoesNotWait() throws Exception {
        system.start();
        system.busy("SLEEPER", "*DO SET 1 5 SLEEP", "RUNNING ADA-A1");
        system.space.requestEnd(false);
        system.awaitConsole(
                "OPC0069 Waiting for 1 user(s) to logoff", "SLEEPER", "DIS0023 Waiting for task group DEFAULT");
        assertThatThrownBy(() -> system.logOn("")).hasMessageContaining("the system is ending");
        assertThat(system.modify("EOJ,FORCE")).containsSubsequence("OPC0068", "OPC0031");
        system.space.returnCode().join();
        system.start();
        assertThat(system.run("*DO GET 1")).isEqualTo("100");
    }

    @Test
    void cancellingTheJobSkipsTheOrderlyEnd() throws Exception {
        system.start();
        system.run("*DO SET 1 5 ET");
        assertThat(system.command("C SMARTS")).contains("OPC0071").doesNotContain("OPC0031");
        assertThat(system.space.returnCode().get()).isEqualTo(16);
        system.start();
        assertThat(system.console()).contains("RCL0208");
        assertThat(system.run("*DO GET 1")).isEqualTo("5");
    }

    @Test
    void eojNeedsItsVerifyStringWhichNoLogGets() throws Exception {
        system.start("EOJ-VER=SESAME");
        assertThat(system.command("P SMARTS")).contains("OPC0063");
        assertThat(system.modify("EOJ,VER=SESAM")).contains("OPC0063");
        assertThat(system.modify("EOJ,SESAME")).contains("OPC0005");
        assertThat(system.modify("EOJ,VER=SESAME")).contains("OPC0031");
        assertThat(system.failToStart("EOJ-VER=SESAMETOOLONG")).contains("INP0003");
        assertThat(root.resolve("spool/SYSLOG")).content().doesNotContain("SESAM");
    }

    @Test
    void aPatchCharacterMarksMessagesAndIsUnique(@TempDir Path elsewhere) throws Exception {
        system.start("PATCHAR=%");
        assertThat(system.console()).contains("OPC0000-% SMARTS is initialized");
        assertThat(new TestSystem().create(elsewhere).failToStart("PATCHAR=%"))
                .contains("INI0007 Patch character '%' already in use");
        assertThatThrownBy(() -> AddressSpace.open(system.directory)).hasMessageStartingWith("RCL0301");
    }

    @Test
    void aStartThatFailsSaysWhyAndLeavesTheDirectoryFree() throws Exception {
        assertThat(system.failToStart("INIT-PGM=NOSUCH")).containsSubsequence("INI0010", "INI0003", "RC=0008");
        assertThat(system.failToStart("SERVER=(X,NOSUCH)")).contains("SVR0013", "PARM line 1: NOSUCH is none of");
        assertThat(system.failToStart("SERVER=(TWIN,ADANUC)")).containsSubsequence("SVR0014", "SVR0017");
        assertThat(system.failToStart("INIT-PGM=UNFIT")).contains("INI0009");
        Files.createDirectory(root.resolve("parmlib/FOLDER"));
        assertThat(system.failToStart("TIBTAB=FOLDER")).contains("TIB0010");
        assertThat(system.failToStart("BUFFERPOOL=(1M,1000)")).contains("INI0014");
        assertThat(system.failToStart("TIBTAB=NOSUCH")).contains("TIB0007", "PARM line 1");
        assertThat(system.member("DESKS", "TIBTAB COUNT=1\nTIB COLOUR=RED").failToStart("TIBTAB=DESKS"))
                .contains("TIB0009", "parmlib/DESKS line 2");
        assertThat(system.member("DESKS", "TIBTAB COUNT=1\nTIB NAME=A\nTIB NAME=B")
                        .failToStart("TIBTAB=DESKS"))
                .contains("TIB0015");
        Files.move(root.resolve("loadlib"), root.resolve("away"));
        Files.createFile(root.resolve("loadlib"));
        assertThat(system.failToStart()).contains("ZOS0005");
        Files.delete(root.resolve("loadlib"));
        system.start();
    }
}
