package rollcall.smarts.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.system.SystemTestBase;

class AbendTest extends SystemTestBase {
    @Test
    void aProgramThatThrowsIsBackedOutAndTheOthersCarryOn() throws Exception {
        system.start();
        ScriptedTerminal bystander = system.logOn("");
        ask(bystander, "*DO SET 2 7 ASK");
        assertThat(system.run("*DO KEEP findme ENQ R SET 1 5 THROW"))
                .containsPattern("^ABS0006 PROGRAM DO Abend S0C1 PSW=TestPrograms.java:\\d+")
                .contains("IOException: as asked", "spool/DUMP-000001-DO.txt");
        assertThat(ask(bystander, "ENQ R SET 1 6 ET GET 1 GET 2")).isEqualTo("6\n7");
        assertThat(Files.readString(root.resolve("spool/DUMP-000001-DO.txt")))
                .containsSubsequence(
                        "ABS0006",
                        "STACK",
                        "Script.misbehave",
                        "LAST CALLS",
                        "ENQ ADA-L4 ADA-A1",
                        "TRACE",
                        "START DO",
                        "THREAD STORAGE",
                        "ABE0001 00000010",
                        "66696E64",
                        "findme");
        assertThat(system.space.core().memory().pools()).allMatch(pool -> pool.inUse() == 0);
    }

    @Test
    void eachMisdeedHasItsOwnMessageAndUndoesTheTransaction() throws Exception {
        system.start("REGION=24M,THSIZEABOVE=0,ADALIMIT=0");
        Map<String, String> expected = new LinkedHashMap<>();
        expected.put("DIVIDE 0", "ABS0006 PROGRAM %s Abend S0C9");
        expected.put("DIVIDE x", "ABS0006 PROGRAM %s Abend S0C7");
        expected.put("BEYOND", "ABS0006 PROGRAM %s Abend S0C4");
        expected.put("RECURSE", "ABS0006 PROGRAM %s Abend S80A");
        expected.put("LINK NOSUCH", "ABS0006 PROGRAM %s Abend S806");
        expected.put("SEE org.agrona.BitUtil", "ABS0006 PROGRAM %s Abend S806");
        expected.put("ABEND 42", "ABS0007 PROGRAM %s Abend U0042");
        expected.put("ABEND 10000", "ABS0007 PROGRAM %s Abend U0255");
        expected.put("EXIT", "ABS0010 Program %s requested function or SVC not allowed System.exit(3)");
        expected.put("HALT", "ABS0010 Program %s");
        expected.put("NAP -1", "ABS0001 %s cancelled due to invalid parameter");
        expected.put("LINK UNFIT", "ABS0011");
        expected.put("WRAP 0", "TAW0001");
        expected.put("GETMAIN 9999999", "ZTS0001");
        expected.put("FREETWICE", "ZTS0002");
        expected.put("SCRIBBLE GETMAIN 8", "ZTS0003");
        expected.put("GETMAIN 0", "ZTS0004");
        expected.put("LINKFREED", "LOD0001");
        expected.put("BUFFER 20000000", "ADA0001");
        expected.put("BUFFER 16777216 BUFFER 16777216", "ADA0002");
        expected.put("DEQ R", "RSM0004 Resource Pool GEN-RESR request DEQ rc=08 fdbk=08 reta=%s");
        expected.put("ENQ R ENQ R", "RSM0004 Resource Pool GEN-RESR request ENQ rc=08 fdbk=04");
        system.modify("THREADS,ADD,BALLAST,(S,1008,10)");
        for (String program : List.of("DO", "REDO")) {
            for (Map.Entry<String, String> misdeed : expected.entrySet()) {
                assertThat(system.run("*" + program + " SET 1 5 " + misdeed.getKey()))
                        .as(misdeed.getKey())
                        .startsWith(misdeed.getValue().formatted(program));
                assertThat(system.run("*DO GET 1")).isEqualTo("100");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"DO LOOP", "REDO LOOP", "DO STUBBORN"})
    void cputimeStopsALoopEvenOneThatCatchesEverything(String line) throws Exception {
        system.start("THREAD-GROUP=(DEFAULT,(S,16,2,0.1))");
        assertThat(system.run("*" + line)).startsWith("TMR0001");
        assertThat(system.space.core().alerts().loader().alerts()).hasValue(0);
    }

    @Test
    void realtimeOnlyWarnsUntilTheOperatorCancels() throws Exception {
        system.start("REALTIME=0.3,CPUTIME=20");
        ScriptedTerminal sleeper = system.logOn("SLEEPER").enter("*DO SLEEP");
        system.awaitConsole(
                "TMR0004 Pgm DO time exceeded, Tid=1 Thread=DEFAULT/DEFAULT", "TMR0003 Pgr DO time exceeded by");
        assertThat(system.modify("PLIST"))
                .containsPattern("ACTIVE .* DO +1 +ANN")
                .contains("ADANUC");
        assertThat(system.modify("CAN,USERID=ANN")).contains("OPC0091");
        assertThat(sleeper.answer().text()).startsWith("TMR0002");
    }

    @Test
    void aRepeatedAbendGetsNoSecondDumpAndAFailedDumpIsReported() throws Exception {
        system.start();
        system.run("*DO THROW");
        assertThat(system.run("*DO THROW")).contains("no new dump; see spool/DUMP-000001-DO.txt");
        assertThat(system.console()).contains("ABE0015 Dump suppressed");
        Files.move(root.resolve("spool"), root.resolve("elsewhere"));
        assertThat(system.run("*DO ABEND 1")).startsWith("ABS0007");
        assertThat(system.console()).contains("ABE0012 OPEN failed during dump processing");
    }

    @Test
    void cancelsAtDifferentPlacesEachGetTheirDump() throws Exception {
        system.start();
        ScriptedTerminal napper = system.busy("NAPPER", "*DO NAP 600000", "WAIT-TIMER");
        system.modify("CANCEL,NAPPER");
        assertThat(napper.answer().text()).contains("DUMP-000001");
        ScriptedTerminal sleeper = system.busy("SLEEPER", "*DO SAY x SLEEP", "RUNNING WRT");
        system.modify("CANCEL,SLEEPER");
        assertThat(sleeper.answer().text()).contains("DUMP-000002");
        assertThat(root.resolve("spool/DUMP-000002-DO.txt")).content().contains("TestPrograms$Script.obey");
    }

    @Test
    void theAbendExitRunsBeforeTheBackoutButCannotStopTheAbend() throws Exception {
        system.start();
        assertThat(system.run("*DO ONABEND ABEND 7")).startsWith("exit saw ABS0007 PROGRAM DO Abend U0007\nABS0007");
    }

    @Test
    void theUserCanCancelAtAnyTime() throws Exception {
        system.start("CPUTIME=0");
        ScriptedTerminal user = system.logOn("");
        ask(user, "*REDO ONABEND SET 1 5 ASK");
        assertThat(ask(user, "*cancel")).startsWith("ABS0002");
        assertThat(ask(user.enter("*DO LOOP"), "*CANCEL")).startsWith("ABS0002");
        assertThat(ask(user, "*DO GET 1")).isEqualTo("100");
    }

    @Test
    void aProgramWhoseTerminalIsDroppedMayCleanUpButNotGoOn() throws Exception {
        system.start();
        system.run("*DO SET 1 5 LINGER");
        system.awaitConsole("+cleaning up");
        assertThat(system.run("*DO SET 1 6 ET SAY free")).isEqualTo("free");
        assertThat(system.console()).doesNotContain("ABS0016");
        system.run("*DO INSIST");
        system.awaitConsole("ABS0016 DO invalid function after internal '*CANCEL'");
    }

    @Test
    void anOpenTransactionIsNotCommittedByEnding() throws Exception {
        system.start();
        assertThat(system.run("*DO SET 1 5")).startsWith("RCL0306");
        assertThat(system.run("*DO GET 1")).isEqualTo("100");
    }

    @Test
    void anExhaustedPoolAbendsTheWriterAlone() throws Exception {
        system.start("BUFFERPOOL=(64,3,0)");
        ScriptedTerminal writer = system.logOn("").enter("*DO LINES 10");
        system.awaitConsole("BPM0018 BP GENERAL Request GET");
        assertThat(writer.answer().text()).startsWith("0\n1\n2\nBPM0018");
        assertThat(system.run("*DO SAY hello")).isEqualTo("hello");
    }

    @Test
    void aPrivilegedProgramNeedsASecondCancel() throws Exception {
        system.member("CATALOG", "CAT OTHER,PV").start("CPUTIME=0");
        ScriptedTerminal user = system.busy("PV", "*OTHER SAY x LOOP", "RUNNING WRT");
        assertThat(system.modify("CANCEL,PV")).contains("OPC0012");
        assertThat(system.modify("DISPLAY,PV")).contains("RUNNING");
        assertThat(system.modify("CANCEL,PV")).contains("OPC0091");
        assertThat(user.answer().text()).contains("ABS0003");
    }

    @Test
    void forceTakesEverythingBackFromAProgramThatIsStuck() throws Exception {
        system.start("TASK-GROUP=(DEFAULT,1),THREAD-GROUP=(DEFAULT,(S,16,1)),ADAROLL=NO");
        system.busy("STUCK", "*DO SET 1 5 SAY stuck STICK", "RUNNING WRT");
        ScriptedTerminal queued = system.busy("QUEUED", "*DO SAY hello", "READY");
        assertThat(system.modify("FORCE,STUCK")).contains("OPC0073");
        system.modify("CANCEL,QUEUED");
        assertThat(system.modify("FORCE,QUEUED")).contains("OPC0062");
        assertThat(system.modify("LOGOFF,STUCK")).contains("OPC0054");
        eventually(() -> assertThat(system.modify("FORCE,STUCK")).contains("OPC0057"));
        assertThat(queued.answer().text()).contains("ABS0003");
        assertThat(system.run("*DO GET 1 SET 1 6 ET")).isEqualTo("100");
        assertThat(system.space.core().dispatcher().tibs().inUse()).isZero();
    }
}
