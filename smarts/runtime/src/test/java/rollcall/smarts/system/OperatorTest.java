package rollcall.smarts.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import rollcall.operator.access.Identity;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.svc.server.ServerTask;
import rollcall.testing.system.SystemTestBase;

class OperatorTest extends SystemTestBase {
    @Test
    void verbsGoByUniquePrefixAndEachCommandIsEchoed() throws Exception {
        system.start();
        assertThat(system.command("f smarts,tl"))
                .containsPattern("^OPC0099 Command received at \\S+ from CONSOLE was TL\nOPC0067 -> GROUP");
        system.run("*DO SAY hello");
        assertThat(system.modify("TLIST")).containsPattern("FREE +1 +0 +EOJ +DO +1 +ANN");
        assertThat(system.modify("T")).contains("OPC0003 Unrecognized command: T");
        assertThat(system.modify("EO")).contains("OPC0003");
        assertThat(system.modify("CANCEL")).contains("OPC0090 Invalid operand '*no operand*' for CANCEL command");
        assertThat(system.modify("HELP")).contains("RCL0001 EOJ[,FORCE]", "RCL0001 TLIST");
        assertThat(system.command("D A,L")).contains("SMARTS", "ADANUC");
    }

    @Test
    void targetsAreCheckedBeforeAnythingHappens() throws Exception {
        system.start();
        system.logOn("IDLE");
        assertThat(system.modify("CANCEL,77")).contains("OPC0006");
        assertThat(system.modify("CANCEL,USERID=BOB")).contains("OPC0002 CANCEL: BOB is not logged on");
        assertThat(system.modify("CANCEL,ALL")).contains("OPC0010");
        assertThat(system.modify("CANCEL,IDLE")).contains("OPC0059").doesNotContain("OPC0001");
    }

    @Test
    void aTerminalCanBeStalledIgnoredDeletedAndBroughtBack() throws Exception {
        system.start("CPUTIME=0");
        ScriptedTerminal desk = system.logOn("DESK");
        system.modify("STALL,DESK");
        assertThat(ask(desk, "*DO")).contains("RCL0304", "stalled");
        system.modify("UNSTALL,DESK");
        ask(desk, "*DO ASK");
        assertThat(system.modify("IGNORE,DESK")).contains("OPC0017");
        ask(desk, "");
        assertThat(system.modify("IGNORE,DESK")).contains("OPC0043", "OPC0001");
        assertThat(ask(desk, "*DO")).contains("ignored");
        assertThat(system.modify("IGNORE,DESK")).contains("OPC0015");
        assertThat(system.modify("ADD,DESK")).contains("OPC0021");
        system.modify("RESTART,DESK");
        assertThat(system.modify("RESTART,DESK")).contains("OPC0007");
        system.modify("DELETE,DESK");
        assertThat(desk.answer().text()).startsWith("RCL0305 Terminal DESK is logged off");
        assertThat(system.modify("DELETE,DESK")).contains("OPC0060");
        assertThatThrownBy(() -> system.logOn("DESK")).hasMessageContaining("DESK is deleted");
        system.modify("ADD,DESK");
        system.busy("DESK", "*DO LOOP", "RUNNING");
        assertThat(system.modify("IGNORE,DESK")).contains("OPC0018");
        system.busy("NAPPER", "*DO NAP 600000", "WAIT-TIMER");
        assertThat(system.modify("IGNORE,NAPPER")).contains("OPC0052");
    }

    @Test
    void onlyAPrivilegedProgramEntersCommandsAndOnlyAControlTerminalStartsAProtectedOne() throws Exception {
        system.member("CATALOG", "CAT OTHER,PV,CONTROL").start();
        ScriptedTerminal desk = system.logOn("DESK");
        assertThat(ask(desk, "*DO COMMAND D T")).startsWith("ABS0005");
        assertThat(ask(desk, "*OTHER")).startsWith("ABS0014");
        system.modify("SETCTL,DESK");
        assertThat(ask(desk, "*OTHER COMMAND P ADANUC")).containsSubsequence("ADAN42", "SVR0027");
    }

    @Test
    void aDeviceThatFailsCostsOnlyItsOwnSession() throws Exception {
        system.start("TASK-GROUP=(DEFAULT,1)");
        system.space
                .core()
                .terminals()
                .logOn("BROKEN", Identity.named("ANN"), session -> {
                    throw new IllegalStateException("a fault in the device");
                })
                .send("*DO SAY hello ASK");
        system.awaitConsole("ABE0013 Logic error in program DEVICE", "a fault in the device");
        assertThat(system.run("*DO SAY hello")).isEqualTo("hello");
        eventually(() -> assertThat(system.modify("DISPLAY")).doesNotContain("BROKEN"));
    }

    @Test
    void aSystemNeedsNeitherServersNorNamedTerminals() throws Exception {
        system.member("SYSPARM", "TIBTAB=DESKS")
                .member("DESKS", "TIBTAB COUNT=2")
                .start();
        assertThat(system.console()).contains("TIB0016");
        assertThat(system.modify("SERV")).contains("SVR0020");
        assertThat(system.run("*DO OP 1")).isEqualTo("rsp 148");
    }

    @Test
    void logonCanBeDisallowedWhileUsersCarryOn() throws Exception {
        system.start();
        ScriptedTerminal early = system.logOn("");
        assertThat(system.modify("DISALLOW,LOGON")).contains("OPC0032");
        assertThatThrownBy(() -> system.logOn("")).hasMessage("RCL0304 Logon refused: logon is disallowed");
        assertThat(ask(early, "*DO SAY hello")).isEqualTo("hello");
        assertThat(system.modify("ALLOW,LOGON")).contains("OPC0033");
        assertThat(system.modify("ALLOW,RJE")).contains("RCL0005");
        assertThat(system.modify("ALLOW,FUN")).contains("OPC0040");
        assertThat(system.run("*DO SAY hello")).isEqualTo("hello");
    }

    @Test
    void autologoffEndsAnIdleUserAndFreesTheirHolds() throws Exception {
        system.start("AUTOLOGOFF=0.02");
        ask(system.logOn("IDLE"), "*DO SET 1 5 ASK");
        system.awaitConsole("TMR0005 User=ANN Tid=1 LU=IDLE autologoff time exceeded");
        assertThat(system.run("*DO SET 1 6 ET GET 1")).isEqualTo("6");
    }

    @Test
    void aServerCanBeStoppedAndStartedAlone() throws Exception {
        system.start();
        ServerTask first = system.space.core().servers().named("ADANUC");
        assertThat(system.modify("SERV,ADANUC,DSTAT")).contains("ADAN17");
        assertThat(system.command("S ADANUC")).contains("SVR0024");
        assertThat(system.command("P ADANUC")).containsSubsequence("ADAN42", "ADAM97", "SVR0027");
        assertThat(system.run("*DO OP 1")).isEqualTo("rsp 148");
        assertThatThrownBy(() -> first.call(() -> "too late")).hasMessageStartingWith("RCL0101");
        assertThat(system.modify("SERV,ADANUC,DSTAT")).contains("SVR0022");
        assertThat(system.modify("SERV,NOSUCH,X")).contains("SVR0021");
        assertThat(system.modify("SERV,ADANUC")).contains("SVR0004");
        assertThat(system.modify("SERV")).containsPattern("ADANUC +ADANUC +STOPPED");
        assertThat(system.modify("SERV,INIT,ADANUC")).contains("SVR0026");
        assertThat(system.run("*DO OP 1")).isEqualTo("rsp 0");
    }

    @Test
    void aCancelledNucleusAnswersItsWaitersAndTellsItsUsersAfterTheRestart() throws Exception {
        system.start();
        ScriptedTerminal holder = system.logOn("");
        ask(holder, "*DO SET 1 5 ASK");
        ScriptedTerminal waiter = system.busy("WAITER", "*DO SET 1 6", "WAIT-HOLD");
        assertThat(system.command("C ADANUC")).contains("IEE301I", "ADAM99", "SVR0027");
        assertThat(waiter.answer().text()).contains("Adabas response 148");
        system.command("S ADANUC");
        assertThat(ask(holder, "SET 2 6 ET")).contains("Adabas response 9 subcode 66");
        assertThat(system.run("*DO GET 1 GET 2")).isEqualTo("100\n200");
    }

    @Test
    void aServerThatFailsIsReportedAndCanBeStartedAgain() throws Exception {
        system.start("SERVER=(GLASS,FRAGILE)");
        assertThat(system.command("F GLASS,KNOCK")).contains("ABE0002");
        system.awaitConsole(
                "ABE0002 SMARTS GLASS task ABEND system 0C1",
                "ABE0004",
                "ABE0014 java.lang.IllegalStateException: broke on KNOCK",
                "DUMP-000001-GLASS",
                "ABE0005",
                "$HASP395 GLASS    ENDED - ABEND=S0C1",
                "SVR0027");
        assertThat(system.command("S GLASS")).contains("SVR0026");
    }

    @Test
    void theTraceIsSwitchedByClassAndTidAndCanBeCaptured() throws Exception {
        system.start("TRACE=TABLE=1K,TRACE=(GENERIC,OFF)");
        system.run("*DO SAY a");
        assertThat(system.modify("TRACE")).doesNotContain("WRT", "START");
        assertThat(system.modify("TRACE,OP")).contains("ZTR0005 OP Trace class turned ON by user CONSOLE");
        assertThat(system.modify("TRACE,TID=2")).contains("ZTR0006");
        system.run("*DO SAY a");
        assertThat(system.modify("TRACE")).doesNotContain("WRT");
        system.modify("TRACE,TID=0");
        system.modify("TRACE,CAPTURE,ON");
        system.run("*DO LINES 5000");
        system.awaitConsole("OPC0029");
        eventually(() -> assertThat(root.resolve("spool/TRACE")).content().containsPattern("OP +1 +WRT"));
    }

    @Test
    void timedRequestsEnterTheirCommands() throws Exception {
        system.start("TIMER=(EVERY=0.1,'D T')");
        assertThat(system.modify("TIMER,AT=23:59:59,'P SMARTS'"))
                .containsPattern("2 +AT +\\S+T23:59:59 +CONSOLE +P SMARTS");
        assertThat(system.modify("TIMER,DELETE,2")).doesNotContain("P SMARTS");
        system.modify("TIMER,AFTER=0.05,'F SMARTS,USER,DO SAY LATER'");
        system.awaitConsole("TMR0010 Userid CONSOLE: F SMARTS,USER,DO SAY LATER", "+LATER");
        system.awaitConsole("TMR0010 Userid SYSPARM: D T", "IEE136I", "TMR0010", "IEE136I");
        assertThat(system.modify("TIMER,SOON")).contains("OPC0090");
    }

    @Test
    void statisticsGoToSysprintToo() throws Exception {
        system.start();
        system.run("*DO ABEND 1");
        assertThat(system.modify("STATS")).contains("OPC0026").containsPattern("Abends +1\n");
        assertThat(root.resolve("spool/SYSPRINT")).content().contains("Terminal inputs", "ROLLPOOL");
        Files.delete(root.resolve("spool/SYSPRINT"));
        Files.createDirectory(root.resolve("spool/SYSPRINT"));
        assertThat(system.modify("STATS")).contains("OPC0028");
    }
}
