package rollcall.smarts.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.core.WaitReason;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.terminal.Output;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.system.SystemTestBase;

/** The waits that a re-entrant program asks for between its steps. */
class NextTest extends SystemTestBase {
    private static final int USERS = 10_000;

    @BeforeEach
    void addPrograms() throws IOException {
        ProgramJar.write(system.directory.loadlib().resolve("next.jar"), List.of(NextPrograms.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ADAROLL=NO", "ADAROLL=ALWAYS", "ADACALLS=1"})
    void aCallIsAnsweredInTheNextStep(String policy) throws Exception {
        system.start(policy);
        assertThat(system.run("*STEPS HOLD=2 HOLD=9 CALL=ZZ1 CALL=OP7 CALL=ET1"))
                .isEqualTo("held 200\nnone\nrsp 22\nrsp 148\nrsp 0");
    }

    @Test
    void callsBetweenStepsCountTowardsAdalimit() throws Exception {
        system.start("ADALIMIT=2");
        assertThat(system.run("*STEPS QUIET=OP1 QUIET=ET1 SAY=done")).isEqualTo("done");
        assertThat(system.run("*STEPS QUIET=OP1 QUIET=ET1 QUIET=ET1")).contains("ADA0003");
    }

    @Test
    void aHoldThatFailsIsAnException() throws Exception {
        system.start();
        system.command("P ADANUC");
        assertThat(system.run("*STEPS HOLD=1")).contains("ABS0006", "148");
    }

    @Test
    void aHoldGetsWhatTheHolderHasCommitted() throws Exception {
        system.start();
        ScriptedTerminal holder = system.logOn("");
        ask(holder, "*DO SET 1 5 ASK");
        ScriptedTerminal waiter = system.busy("WAITER", "*STEPS HOLD=1 CALL=ET1", "HOLD ADA-L4");
        ask(holder, "ET");
        assertThat(waiter.answer().text()).isEqualTo("held 5\nrsp 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"CANCEL,WAITER", "LOGOFF,WAITER"})
    void aProgramThatIsEndedWhileItWaitsLeavesNothingBehind(String command) throws Exception {
        system.start();
        ScriptedTerminal holder = system.logOn("");
        ask(holder, "*DO SET 1 5 ASK");
        system.busy("WAITER", "*STEPS ENQ=R HOLD=2 BLOCK=LINK=HOLD=1", "HOLD ADA-L4");
        system.modify(command);
        assertThat(system.run("*STEPS ENQ=R HOLD=2 CALL=ET1")).isEqualTo("held 200\nrsp 0");
        ask(holder, "ET");
        eventually(() -> assertThat(system.command("F ADANUC,DSTAT")).contains("Held=0"));
    }

    @Test
    void linkedProgramsHaveTheirOwnStorageAndReturnInOrder() throws Exception {
        system.start();
        ScriptedTerminal terminal = system.logOn("");
        assertThat(ask(terminal, "*STEPS SAY=a LINK=SAY=b/BLOCK=LINK=ASK/SAY=c SAY=d"))
                .isEqualTo("a\nb");
        assertThat(ask(terminal, "")).isEqualTo("back\nc\nd");
    }

    @Test
    void misuseAbendsTheProgram() throws Exception {
        system.start();
        assertThat(system.run("*STEPS LINKTO=NOSUCH")).contains("S806");
        assertThat(system.run("*STEPS CALL=ET1 SAY=a ANSWER")).contains("ABS0001", "has not returned Next.call");
        assertThat(system.run("*STEPS ENQ=")).contains("ABS0001", "1 to 255");
    }

    @Test
    void anEnqWaitsForSharersButAShareDoesNot() throws Exception {
        system.start();
        ScriptedTerminal sharer = system.logOn("");
        ask(sharer, "*STEPS SHARE=R ASK");
        assertThat(system.run("*STEPS SHARE=R SAY=shared")).isEqualTo("shared");
        ScriptedTerminal waiter = system.busy("WAITER", "*STEPS ENQ=R SAY=mine", "ENQ ENQ");
        ask(sharer, "");
        assertThat(waiter.answer().text()).isEqualTo("mine");
    }

    @Test
    void aFullTerminalGetsEveryLineInOrder() throws Exception {
        system.start();
        assertThat(system.run("*STEPS LINES=3000 SAY=end").lines())
                .containsExactlyElementsOf(
                        Stream.concat(IntStream.range(0, 3000).mapToObj(Integer::toString), Stream.of("end"))
                                .toList());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"HOLD=1 CALL=ET1,HOLD", "LINK=ASK,INPUT", "ENQ=R,ENQ", "LINES=300,OUTPUT"})
    void tenThousandWaitOnFewerThanFiftyJavaThreads(String words, WaitReason reason) throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        system.member("SYSPARM", "WORKLOAD-MAXIMUM=" + (USERS + 10) + "\nSERVER=(ADANUC,ADANUC)\n")
                .start();
        ScriptedTerminal holder = system.logOn("");
        ask(holder, "*STEPS ENQ=R HOLD=1 ASK CALL=ET1");
        List<ScriptedTerminal> users = IntStream.range(0, USERS)
                .mapToObj(user -> system.logOn("").enter("*STEPS " + words))
                .toList();
        DispatcherDisplays displays = new DispatcherDisplays(system.space.core().dispatcher());
        eventually(() -> assertThat(users.stream()
                        .filter(user -> displays.activityOf(user.tib()).equals("WAIT-" + reason))
                        .count())
                .isEqualTo(USERS));
        assertThat(Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> !before.contains(thread))
                        .count())
                .isLessThan(50);
        ask(holder, "");
        for (ScriptedTerminal user : users) {
            ScriptedTerminal.Answer answer = user.answer();
            assertThat((answer.end() instanceof Output.Prompt ? user.enter("").answer() : answer).end())
                    .isEqualTo(Output.Ended.NORMALLY);
        }
    }
}
