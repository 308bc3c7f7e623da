package rollcall.smarts.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.ConversationalProgram;
import rollcall.api.Session;
import rollcall.smarts.loader.ProgramJar;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.SystemTestBase;

/** C and COBOL programs as online transactions, and native libraries in the address space. */
class NativeProgramsTest extends SystemTestBase {
    @TempDir
    static Path built;

    private void install(String source, String name) throws IOException, InterruptedException {
        Path module = built.resolve(name);
        Path file = (source.endsWith(".c") ? Outside.SHARED_SOURCES : Outside.SOURCES).resolve(source);
        if (!Files.exists(module)) {
            if (source.endsWith(".cob")) {
                Outside.cobol(file, module, name.endsWith(".so") ? "-m" : "-x");
            } else {
                Outside.cModule(file, module);
            }
        }
        Files.copy(module, system.directory.loadlib().resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }

    private void start(String... sysparms) throws IOException, InterruptedException {
        install("trial.c", "trial.so");
        system.start(sysparms);
    }

    @AfterEach
    void noProcessIsLeft() {
        if (system.space != null) {
            system.space.requestEnd(true);
            system.space.returnCode().join();
        }
        eventually(() -> assertThat(Outside.processesOf(root)).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WHO      | ^ANN$
            FETCH    | ^ANN$
            ATTACH   | ^8$
            ABEND    | ^ABS0007 PROGRAM TRIAL Abend U0042
            EXIT     | (?s)^ABS0007 PROGRAM TRIAL Abend U0003.*no such account
            DEEP     | ^ABS0006 PROGRAM TRIAL Abend S0C4 PSW=overflow
            THREADS  | ^(x\\n){99}x$
            DETACH   | ^$
            NEGATIVE | ^TAW0001
            NOAREA   | ^TAR0001
            HOLD     | ^held 0\\nRCL0306
            """)
    void eachServiceAndEachEnd(String what, String expected) throws Exception {
        start();
        assertThat(system.run("*TRIAL " + what)).containsPattern(expected);
    }

    @Test
    void aProgramThatCallsNoServiceDoesNotOutlastItsTerminal() throws Exception {
        start();
        ScriptedTerminal terminal = system.logOn("").enter("*TRIAL STUCK");
        // While its call is under way, the program could still be ended at once.
        eventually(() -> assertThat(root.resolve("stuck")).exists());
        eventually(() -> assertThat(system.command("F ADANUC,DHQ")).contains("ANN"));
        terminal.close();
        system.awaitConsole("TRIAL had not ended 3 seconds later");
        eventually(() -> assertThat(system.command("F ADANUC,DHQ")).doesNotContain("ANN"));
    }

    @Test
    void cpuTimeCountsChildrenThatHaveEnded() throws Exception {
        start("CPUTIME=0.3");
        assertThat(system.run("*TRIAL SHORT")).startsWith("TMR0001");
    }

    @Test
    void readGoesOnWhereItStopped() throws Exception {
        start();
        ScriptedTerminal terminal = system.logOn("");
        assertThat(ask(terminal, "*TRIAL PIECES")).isEqualTo("abcd\nef");
        assertThat(ask(terminal, "12345")).isEqualTo("8 3 12\n8 1 34\n4 0 5\n0 0 12345");
    }

    @Test
    void theCExampleConverses() throws Exception {
        Outside.cModule(
                Outside.EXAMPLES.resolve("c/greet.c"),
                system.directory.loadlib().resolve("greet.so"));
        system.start();
        ScriptedTerminal terminal = system.logOn("");
        assertThat(List.of(ask(terminal, "*greet"), ask(terminal, "Zoë"))).containsExactly("Your name?", "Hello, Zoë.");
    }

    @Test
    void aCrashAndALoopHurtNobodyElse() throws Exception {
        start("CPUTIME=0.3", "TASK-GROUP=(DEFAULT,1)", "THREAD-GROUP=(DEFAULT,(ONLY,64,1))");
        ScriptedTerminal bystander = system.logOn("");
        ask(bystander, "*TRIAL PIECES");
        assertThat(system.run("*TRIAL CRASH"))
                .contains("held 0", "ABS0006 PROGRAM TRIAL Abend S0C4 PSW=main+", "SIGSEGV");
        assertThat(root.resolve("spool/DUMP-000001-TRIAL.txt"))
                .content()
                .contains("STANDARD ERROR", "trial.so(main+", "ADA-HI");
        assertThat(system.run("*TRIAL LOOP")).startsWith("TMR0001");
        assertThat(system.run("*TRIAL HOLD"))
                .as("the crash has freed its record")
                .startsWith("held 0");
        assertThat(ask(bystander, "ab")).startsWith("0 0 ab");
    }

    @Test
    void aWaitingProgramIsShownAndKeepsNeitherTaskNorThread() throws Exception {
        start("TASK-GROUP=(DEFAULT,1)", "THREAD-GROUP=(DEFAULT,(ONLY,64,1))");
        ScriptedTerminal first = system.busy("FIRST", "*TRIAL WAIT", "TRIAL .*INPUT WRTC");
        ScriptedTerminal second = system.busy("SECOND", "*TRIAL WAIT", "TRIAL .*HOLD ADA-HI");
        system.busy("THIRD", "*TRIAL NAP", "TRIAL .*TIMER ROLOUT");
        assertThat(system.run("*TRIAL WHO")).isEqualTo("ANN");
        assertThat(system.modify("PGM")).containsPattern("TRIAL +LOADED +3 +loadlib/trial.so");

        first.close();
        assertThat(second.answer().text()).isEqualTo("held 0\nGo on?");
        system.awaitConsole("+TRIAL: woken with 4");
        assertThat(system.modify("EOJ")).contains("OPC0031");
    }

    @Test
    void cancelEndsAProgramAndWhatItHasStarted() throws Exception {
        start("CPUTIME=0");
        ScriptedTerminal looping = system.busy("LOOPING", "*TRIAL LOOP", "READ");
        ScriptedTerminal sleeping = system.busy("SLEEPING", "*TRIAL SLEEP", "READ");
        eventually(() -> assertThat(Outside.processesOf(root))
                .anyMatch(process -> process.info().command().orElse("").endsWith("tail")));
        system.modify("CANCEL,LOOPING");
        assertThat(looping.answer().text()).containsPattern("^(ABS0003|TMR0002)");
        assertThat(ask(sleeping, "*CANCEL")).startsWith("ABS0002");
        assertThat(Outside.processesOf(root)).isEmpty();
    }

    @Test
    void aProgramThatIgnoresTheLossOfItsTerminalAbends() throws Exception {
        start();
        assertThat(system.run("*TRIAL STUBBORN")).isEqualTo("?");
        system.awaitConsole("ABS0016");
    }

    @ParameterizedTest
    @CsvSource({"MISTAKE.so", "mistake"})
    void cobolPassesAnyNumbersAndItsErrorsAreAbends(String file) throws Exception {
        install("MISTAKE.cob", file);
        system.start();
        assertThat(system.run("*MISTAKE none")).isEqualTo("*MISTAKE none.");
        assertThat(system.run("*MISTAKE CALL")).contains("Abend U0001", "NOSUCH");
        assertThat(system.run("*MISTAKE ABEND")).contains("Abend U0255");
        assertThat(system.run("*MISTAKE FAULT")).contains("Abend S0C4");
    }

    @Test
    void whatCannotRunSaysWhy() throws Exception {
        install("trial.c", "trial.so");
        install("guard.c", "other.so");
        Files.writeString(system.directory.loadlib().resolve("TEXT.so"), "not a module");
        Files.writeString(system.directory.loadlib().resolve("plain"), "");
        system.start("RESIDENTPAGE=TRIAL");
        assertThat(system.console()).contains("RES0003", "a native program cannot be resident");
        assertThat(system.run("*OTHER")).contains("ABS0011", "named like the file");
        assertThat(system.run("*TEXT")).contains("ABS0011", "loadlib/TEXT.so");
        assertThat(system.run("*PLAIN")).contains("RES0017", "loadlib/plain is not executable");
    }

    public static final class Shout implements ConversationalProgram {
        @Override
        public void run(Session session) {
            byte[] text = "quiet".getBytes(UTF_8);
            int length =
                    session.programs().callNative("GUARD", session.terminal().read(), text);
            session.terminal().write(length + new String(text, UTF_8));
        }
    }

    @Test
    void aJavaProgramCallsAUserLibrary() throws Exception {
        install("guard.c", "libguard.so");
        ProgramJar.write(system.directory.loadlib().resolve("shout.jar"), List.of(NativeProgramsTest.class));
        system.start();
        assertThat(system.run("*SHOUT shout")).isEqualTo("5QUIET");
        assertThat(system.run("*SHOUT whisper")).contains("Abend S806", "loadlib/libguard.so has no function whisper");
    }

    @Test
    void exitsRefuseChangeAndFilterCalls() throws Exception {
        system.member("ADARUN", "ADARUN UEX11=GUARD,UEX4=GUARD,LOGGING=YES,LOGFB=YES");
        assertThat(system.failToStart()).contains("parmlib/ADARUN: UEX11: loadlib/ has no libGUARD.so");
        install("guard.c", "libguard.so");
        system.start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            AdabasBuffer record = AdabasBuffer.record(3);
            ControlBlock block = new ControlBlock().command("L1").file(1).isn(7);
            link.call(block, AdabasBuffer.format("BA,3,U."), record);
            assertThat(record.text()).isEqualTo("200");
            assertThat(link.call(block, AdabasBuffer.format("BA."), record)).isEqualTo(22);
            assertThat(List.of(link.call(block.command("E1")), block.subcode())).containsExactly(22, 6);
        }
        system.command("P ADANUC");
        assertThat(root.resolve("db/001/clog/00000001.clog"))
                .content(ISO_8859_1)
                .contains("BA.")
                .doesNotContain("BA,3,U.");
    }
}
