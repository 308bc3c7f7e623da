package rollcall.smarts.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.system.SystemTestBase;

class RolloutTest extends SystemTestBase {
    private static final String ONE_THREAD = "THREAD-GROUP=(DEFAULT,(ONLY,16,1)),TASK-GROUP=(DEFAULT,1)";

    @Test
    void eachOfManyUsersGetsTheirOwnBytesBackInAnotherThread() throws Exception {
        system.start("THREAD-GROUP=(DEFAULT,(FEW,16,3)),TIBTAB=DYN300", "ROLL-BUFFERPOOL=(256,100,0)");
        List<ScriptedTerminal> users =
                Stream.generate(() -> system.logOn("")).limit(300).toList();
        List<Set<String>> threads =
                Stream.<Set<String>>generate(HashSet::new).limit(300).toList();
        for (int round = 0; round < 12; round++) {
            for (int user = 0; user < users.size(); user++) {
                users.get(user)
                        .enter((round > 0 ? "" : user % 2 == 0 ? "*DO " : "*REDO ") + "SHOW THREAD KEEP " + user + "/"
                                + round + " ASK");
            }
            for (int user = 0; user < users.size(); user++) {
                List<String> lines = users.get(user).answer().lines();
                assertThat(lines.get(0)).isEqualTo(round == 0 ? "" : user + "/" + (round - 1));
                threads.get(user).add(lines.get(1));
            }
        }
        assertThat(threads).filteredOn(seen -> seen.size() > 1).hasSizeGreaterThan(250);
        assertThat(system.modify("ROLL")).containsPattern("BUFFER +[1-9]").containsPattern("DATASET +[1-9]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DO", "REDO"})
    void aUserWhoWaitsForAHeldRecordKeepsNobodyElseFromTheOnlyTaskAndThread(String program) throws Exception {
        system.start(ONE_THREAD, "ADAROLL=NO");
        ScriptedTerminal holder = system.logOn("HOLDER");
        ask(holder, "*DO SET 1 5 ASK");
        ScriptedTerminal waiter =
                system.busy("WAITER", "*" + program + " KEEP mine SET 1 6 ET SHOW GET 1", "WAIT-HOLD");
        assertThat(system.run("*REDO KEEP theirs GET 2")).isEqualTo("200");
        ask(holder, "ET");
        assertThat(waiter.answer().text()).isEqualTo("mine\n6");
    }

    @ParameterizedTest
    @CsvSource({
        "NAP 600000, WAIT-TIMER",
        "WAIT 600000 X, WAIT-EVENT",
        "ENQ R, WAIT-ENQ",
        "WTOR 600000, WAIT-REPLY",
        "LINES 999, WAIT-OUTPUT"
    })
    void noOtherWaitKeepsThemEither(String wait, String activity) throws Exception {
        system.start(ONE_THREAD);
        ask(system.logOn(""), "*DO ENQ R ASK");
        system.busy("WAITER", "*REDO " + wait, activity);
        assertThat(system.run("*REDO SAY hello")).isEqualTo("hello");
        assertThat(system.modify("CANCEL,WAITER"))
                .contains(
                        "OPC0092 CANCEL WAITER - TID 2 cancelled successfully via POST",
                        "OPC0001 CANCEL WAITER completed");
        system.awaitConsole("ABS0003 Program REDO cancelled by computer operator");
    }

    @Test
    void fullRollSpaceRefusesANewProgramAndLeavesTheOldOneAlone() throws Exception {
        system.start(ONE_THREAD, "ROLL-BUFFERPOOL=(64,1,0),ROLL-DATASET=NO");
        ScriptedTerminal first = system.logOn("");
        ask(first, "*DO KEEP mine ASK");
        assertThat(system.run("*DO SAY hello"))
                .startsWith("ROL0011 TID 2 program cannot start, roll-out failed for TID 1");
        assertThat(ask(first, "SHOW")).isEqualTo("mine");
    }

    @ParameterizedTest
    @CsvSource({"0, ROL0012", "60, ROL0009"})
    void aDamagedImageEndsOnlyItsOwnersProgramAndBacksItOut(int offset, String message) throws Exception {
        system.start(ONE_THREAD, "ROLL-BUFFERPOOL=(64,0,0)");
        ScriptedTerminal victim = system.logOn("");
        ScriptedTerminal other = system.logOn("");
        ask(victim, "*DO KEEP mine SET 1 5 ASK");
        ask(other, "*DO KEEP theirs ASK");
        try (RandomAccessFile file =
                new RandomAccessFile(root.resolve("roll/ROLL1").toFile(), "rw")) {
            file.seek(offset);
            file.write(0x55);
        }
        assertThat(ask(victim, "SHOW")).startsWith(message + " TID 1");
        assertThat(ask(other, "SHOW GET 1")).isEqualTo("theirs\n100");
    }

    @Test
    void aBrokenFreeChainIsFoundAtRollout() throws Exception {
        system.start(ONE_THREAD);
        ScriptedTerminal careless = system.logOn("");
        ask(careless, "*DO SCRIBBLE ASK");
        system.run("*DO");
        assertThat(ask(careless, "SAY hello")).startsWith("ROL0008");
    }

    @Test
    void theCatalogPlacesAProgram() throws Exception {
        system.member("CATALOG", "CAT OTHER,RG=32K,TG=BIG,PG=SIDE,RELOC=NO").start("THSIZEABOVE=1");
        assertThat(system.run("*OTHER")).isEqualTo("DIS0008 Program OTHER thread group BIG not found");
        assertThat(system.modify("THREADS,ADD,BIG,(SMALL,16,1)"))
                .contains("DIS0001", "DIS0007 Subgroup name SMALL below=16K above=1K threads=1");
        assertThat(system.run("*OTHER")).startsWith("DIS0010");
        assertThat(system.modify("THREADS,BIG,(SMALL,16,1),(HUGE,512,1),(FITS,64,1)"))
                .contains("DIS0002");
        assertThat(system.run("*OTHER")).startsWith("OPC0093");
        assertThat(system.modify("TASKS,ADD,SIDE,2,100"))
                .contains("DIS0012 Task group SIDE added tasks 2 priority 100");
        ScriptedTerminal user = system.logOn("");
        ask(user, "*OTHER GETMAIN 33792 ASK");
        assertThat(system.modify("TLIST,BIG")).containsPattern("FITS .*OTHER");
        assertThat(ask(user, "GETMAIN 1")).startsWith("ZTS0001");

        system.member("CATALOG", "CAT OTHER,RG=9999K");
        assertThat(system.modify("ULIB"))
                .contains("RCL0302 parmlib/CATALOG line 1: RG must be a size from 1K to 1008K");
        system.member("CATALOG", "cat other,prty=3");
        assertThat(system.modify("ULIB")).containsPattern("OTHER +DEFAULT +DEFAULT +3");
    }

    @Test
    void groupChangesThatCannotBeMadeAreRefusedWhole() throws Exception {
        system.member("CATALOG", "CAT OTHER,TG=G,PG=G\nCAT REDO,PG=G")
                .start("MAXTASKS=6", "TASK-GROUP=(G,1),THREAD-GROUP=(G,(S,8,1))");
        assertThat(system.modify("TASKS,ADD,MORE,2"))
                .contains("DIS0019 Attach failed rc=08 fdbk=16", "DIS0016 Task group MORE add failed rc=08 fdbk=52");
        assertThat(system.modify("TASKS,G,3")).contains("DIS0017");
        assertThat(system.modify("TASKS,G,2")).contains("DIS0013 Task group G modified tasks 2 priority 248");
        assertThat(system.modify("THREADS,ADD,VAST,(S,1008,4000)"))
                .contains("DIS0005 Thread group VAST add failed rc=08 fdbk=40");
        assertThat(system.modify("THREADS,G,(S,8,4000)")).contains("DIS0006");
        assertThat(system.modify("THREADS,DELETE,DEFAULT")).contains("DIS0022");
        assertThat(system.modify("TASKS,DELETE,DEFAULT")).contains("DIS0021");
        assertThat(system.modify("TLIST,NONE")).contains("OPC0094");
        ScriptedTerminal user = system.logOn("");
        ask(user, "*OTHER ASK");
        system.modify("TASKS,DELETE,G");
        assertThat(system.run("*REDO")).startsWith("DIS0021 Task group G START failed");
        assertThat(system.modify("QUEUES"))
                .containsPattern("G +QUIESCING +2")
                .containsPattern("G +S +ACTIVE +8K +1 +1")
                .containsPattern("1 +ADANUC");
        ask(user, "");
        assertThat(system.modify("TASKS")).doesNotContain("QUIESCING");
    }

    @Test
    void adacallsGivesOthersATurnAndAdalimitEndsARunaway() throws Exception {
        system.start("ADALIMIT=20,ADACALLS=(1,5),ADAROLL=NO");
        assertThat(system.run("*REDO READS 20 SAY a READS 20 SAY b")).isEqualTo("a\nb");
        assertThat(system.modify("STATS")).containsPattern("Dispatches +7\n").containsPattern("Adabas calls +40\n");
        assertThat(system.run("*REDO READS 21")).startsWith("ADA0003");
    }

    @ParameterizedTest
    @CsvSource({"NO, false", "ALWAYS, true"})
    void adarollDecidesWhetherACallGivesUpItsThread(String adaroll, boolean givesUp) throws Exception {
        system.start("ADACALLS=1000,ADAROLL=" + adaroll);
        system.run("*REDO " + "SET 1 5 ET ".repeat(100));
        assertThat(new DispatcherDisplays(system.space.core().dispatcher())
                                .totals()
                                .dispatches()
                        > 1)
                .isEqualTo(givesUp);
    }

    @Test
    void adasvcMustMatchTheNucleus() throws Exception {
        system.member("ADARUN", "ADARUN SVC=245")
                .member("SECOND", "ADARUN DBID=2,SVC=249")
                .member("THIRD", "ADARUN DBID=3");
        system.start("ADASVC=245,ADASVC=(3,13)", "SERVER=(NUC2,ADANUC,SECOND),SERVER=(NUC3,ADANUC,THIRD)");
        assertThat(system.run("*DO OP 1 OP 2 OP 3 OP 4")).isEqualTo("rsp 0\nrsp 148\nrsp 148\nrsp 148");
        assertThat(system.console()).containsOnlyOnce("is on another SVC").contains("ADASVC is 245, and database 2 ");
    }
}
