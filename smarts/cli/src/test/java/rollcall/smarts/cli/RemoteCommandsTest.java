package rollcall.smarts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.operator.message.Notice;
import rollcall.smarts.system.AddressSpace;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;

/** The commands that reach a running system: cmd, console and run. */
class RemoteCommandsTest extends SystemTestBase {
    @ParameterizedTest
    @CsvSource({"Y, OPC0000", "N, INI0003"})
    void anInitProgramThatAbendsLeavesTheDecisionToTheOperator(String reply, String result) throws Exception {
        AddressSpace space = system.open();
        CompletableFuture<Optional<Notice>> failure = CompletableFuture.supplyAsync(
                () -> space.initialize(List.of("INIT-PGM='DO GET 2',INIT-PGM='REDO THROW'")));
        system.awaitConsole(
                "INI0013 Module loaded: 'DO'",
                "+200",
                "ABS0006",
                "*01 INI0006 INIT-PGM REDO abended, reply 'Y' to continue initialization");
        assertThat(system.modify("TLIST")).startsWith("IEE342I MODIFY   REJECTED--TASK BUSY");
        assertThat(Cli.run("cmd", root, "S REORG").out()).contains("IEE342I S ", "the system is starting");
        assertThat(Cli.run("cmd", root, "R 1," + reply).code()).isZero();
        assertThat(failure.get().isEmpty()).isEqualTo(reply.equals("Y"));
        assertThat(system.console()).contains(result);
    }

    @Test
    void aScriptThatGoesOnBehindEojIsToldOfTheEnd() throws Exception {
        system.start();
        Cli result = Cli.withInput("F SMARTS,EOJ\nD T\nD T\n", "console", root);
        assertThat(result.out() + result.err())
                .contains("OPC0031", "the system has ended")
                .doesNotContain("IEE136I");
        assertThat(result.code()).isNotZero();
    }

    @Test
    void aTibtabDefinesGroupsAndControlTerminals() throws Exception {
        system.member("DESKS", """
                TIBTAB COUNT=9
                TIB NAME=A,GROUP=HALL
                TIB NAME=B,GROUP=HALL
                TIB NAME=BOSS,TID=1
                TIB NAME=BOSS,TID=1,CONTROL=YES
                TIB NAME=C,TID=1
                TIB NAME=A
                """).start("TIBTAB=DESKS");
        assertThat(system.console())
                .containsSubsequence(
                        "TIB0017 TIB 1 allocated to BOSS",
                        "TIB0019 TIB 1 (BOSS)",
                        "TIB0018 TIB 1 not available",
                        "TIB0017 TIB 2 allocated to A",
                        "TIB0020 TIB definition A skipped, already existing with TID 2",
                        "TIB0014",
                        "TIB0006 TIBTAB DESKS LOADED");
        assertThat(system.logOn("").tib().tid()).isEqualTo(4);
        assertThat(system.modify("DISPLAY,3")).containsPattern("3 +B +NO-USER");
        assertThat(system.modify("DCTRL")).contains("OPC0066", "BOSS").doesNotContain(" B ");
        ScriptedTerminal a = system.logOn("A");
        ask(a, "*DO ASK");
        assertThat(Cli.withInput(";CANCEL,A\n", "run", root, "--terminal", "B").err())
                .contains("not a control terminal");
        assertThat(Cli.withInput(";CANCEL,A\n", "run", root, "--terminal", "BOSS")
                        .out())
                .contains("from BOSS", "OPC0092");
        assertThat(a.answer().text()).startsWith("ABS0003 Program DO cancelled by terminal operator");
        system.modify("SETCTL,HALL");
        system.modify("UNCTL,BOSS");
        assertThat(system.modify("DCTRL")).contains(" B ").doesNotContain("BOSS");
        assertThat(system.modify("LOGOFF,HALL")).contains("OPC0041 LOGOFF A", "OPC0001");
    }
}
