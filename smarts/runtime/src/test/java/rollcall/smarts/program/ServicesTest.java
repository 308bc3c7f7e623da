package rollcall.smarts.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.system.SystemTestBase;

class ServicesTest extends SystemTestBase {
    @BeforeEach
    void start() throws IOException {
        system.start("TIBTAB=DYN3");
    }

    @Test
    void writesAreBrokenIntoLinesAndAFinalOneEndsTheProgram() throws Exception {
        assertThat(system.run("*DO WRAP 2 FINISH SAY never")).isEqualTo("ab\ncd\ne\nfg\nlast words");
        assertThat(system.run("*redo LINES 50000").lines().toList())
                .hasSize(50_000)
                .endsWith("49999");
        assertThat(ask(system.logOn("DESK"), "*DO WHO")).isEqualTo("ANN DESK DO false");
    }

    @Test
    void aLinkedProgramSharesArgumentsButNotWorkingStorage() throws Exception {
        assertThat(system.run("*REDO LINK ADDONE LINK ADDONE XCTL ADDONE SAY never"))
                .isEqualTo("added to 1 in 2 steps\nadded to 2 in 2 steps\nadded to 3 in 2 steps");
        assertThat(system.run("*DO LINK DO"))
                .startsWith("ABS0001 DO cancelled due to invalid parameter")
                .contains("at most 64 deep");
        assertThat(system.modify("PGM")).containsPattern("ADDONE +LOADED +0").containsPattern(" DO +LOADED +0");
    }

    @Test
    void aFetchedProgramStartsAfreshOnTheSameTerminal() throws Exception {
        assertThat(system.run("*DO KEEP old SAY first FETCH REDO SHOW SAY second"))
                .isEqualTo("first\n\nsecond");
    }

    @Test
    void aLoadedCopyOutlastsItsJar() throws Exception {
        ScriptedTerminal user = system.logOn("");
        assertThat(ask(user, "*DO LOAD ADDONE LOAD NOSUCH ASK")).isEqualTo("true\nfalse\n?");
        Files.delete(root.resolve("loadlib/test.jar"));
        assertThat(ask(user, "LINK ADDONE DELETE ADDONE DELETE ADDONE LINK ADDONE"))
                .startsWith("added to 1 in 2 steps\ntrue\nfalse\nABS0006");
    }

    @Test
    void attachedWorkRunsBesideItsParentAndWritesToTheConsole() throws Exception {
        assertThat(system.run("*DO ATTACH NOSUCH")).isEqualTo("NOT_FOUND");
        assertThat(system.run("*DO ATTACH 1BAD")).isEqualTo("BAD_NAME");
        assertThat(system.run("*DO ATTACH REDO SAY child NAP 600000")).isEqualTo("ATTACHED");
        system.awaitConsole("+child");
        assertThat(system.modify("USER,DO 'SAY Hello ASK'"))
                .contains("OUS0001 Program DO attached, data 'SAY Hello ASK'");
        system.awaitConsole("+Hello", "ABS0010 Program DO requested function or SVC not allowed WRTC");
        eventually(() ->
                assertThat(system.space.core().dispatcher().tibs().inUse()).isOne());
        system.logOn("");
        assertThat(system.run("*DO ATTACH DO")).isEqualTo("NO_TIB");
        assertThat(system.modify("USER,NOSUCH")).contains("OPC0072 Attach failed for program NOSUCH return code 04");
        assertThat(system.modify("USER,9")).contains("OUS0002");
        assertThat(system.modify("LOGOFF,2")).contains("OPC0074");
        assertThat(system.modify("IGNORE,2")).contains("OPC0004");
    }

    @Test
    void aPostWakesItsWaiterEvenIfItIsClearedAtOnce() throws Exception {
        ScriptedTerminal waiter = system.busy("WAITER", "*DO WAIT 600000 GO", "WAIT-EVENT");
        system.run("*DO POST GO 7 CLEAR GO");
        assertThat(waiter.answer().text()).isEqualTo("Optional[Posted[event=GO, code=7]]");
        assertThat(system.run("*DO WAIT 5 GO POST GO 8 WAIT 600000 GO"))
                .isEqualTo("Optional.empty\nOptional[Posted[event=GO, code=8]]");
    }

    @Test
    void readersShareAResourceAndAWriterWaitsForThem() throws Exception {
        ScriptedTerminal reader = system.logOn("");
        ask(reader, "*DO SHARE R ASK");
        assertThat(system.run("*DO SHARE R SAY shared")).isEqualTo("shared");
        ScriptedTerminal writer = system.busy("WRITER", "*REDO ENQ R SAY mine", "WAIT-ENQ");
        assertThat(system.modify("ENQS")).containsPattern("R +SHARED +HELD").containsPattern("R +EXCLUSIVE +WAITING");
        ask(reader, "DEQ R ASK");
        assertThat(writer.answer().text()).isEqualTo("mine");
    }

    @Test
    void whoeverWouldCloseAnEnqDeadlockAbendsAndFreesTheOther() throws Exception {
        ScriptedTerminal second = system.logOn("");
        ask(second, "*DO ENQ B ASK");
        ScriptedTerminal first = system.busy("FIRST", "*DO ENQ A ENQ B SAY both", "WAIT-ENQ");
        assertThat(ask(second, "ENQ A")).startsWith("RSM0004").contains("waiting for A would be a deadlock");
        assertThat(first.answer().text()).isEqualTo("both");
    }

    @Test
    void commonStorageOutlivesItsPrograms() throws Exception {
        system.run("*DO TALLY");
        assertThat(system.modify("POOLS")).containsPattern("COMSTOR +256 +ANY +256 +1 ");
        assertThat(system.run("*REDO TALLY RELEASE RELEASE TALLY")).isEqualTo("2\ntrue\nfalse\n1");
    }

    @Test
    void aProgramCanAskTheOperator() throws Exception {
        ScriptedTerminal asker = system.busy("ASKER", "*DO WTOR 600000 WTOR 5 WTO OPC0031 forged", "WAIT-REPLY");
        system.command("R 1,'Go ahead'");
        assertThat(asker.answer().text()).isEqualTo("Optional[Go ahead]\nOptional.empty");
        assertThat(system.console())
                .containsSubsequence("*01 +Proceed?", "OPC0056 WTOR message ID X'0002' cancelled", "+OPC0031 forged");
    }
}
