package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import rollcall.smarts.cli.Rollcall;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.cli.Cli;
import rollcall.testing.system.SystemTestBase;

class CommandLineTest extends SystemTestBase {
    @Test
    void aBadSysparmGivesItsLineAndExitCode8() throws IOException {
        system.member("SYSPARM", "CPUTIME=2\nTASK-GROUP=(WORK,0)\n");
        Cli start = Cli.run("start", root);
        assertThat(start.code()).isEqualTo(8);
        assertThat(start.out()).containsSubsequence("INP0003", "parmlib/SYSPARM line 2", "INI0003");
        assertThat(start.err()).contains("INP0003");
    }

    @Test
    void mistakesGetOneLineAndTheRightExitCode() {
        assertThat(Cli.run().code()).isEqualTo(2);
        assertThat(Cli.run("load", root, "--file", 0).code()).isEqualTo(2);
        assertThat(Cli.run("cmd", root, "D T"))
                .isEqualTo(new Cli(
                        1, "", "rollcall: " + root + ": the system is not running; 'rollcall start' starts it\n"));
        assertThat(Cli.run("start", root.resolve("nowhere")).err()).contains("no parmlib/SYSPARM");
        assertThat(Cli.run("init", root).err()).contains("there is a system here already");
        assertThat(Cli.run("load", root, "--file", 1, "--replace", "missing.csv")
                        .err())
                .isEqualTo("rollcall: missing.csv: no such file or directory\n");
        assertThat(Cli.withInput("BA\n", "load", root, "--file", 1, "--replace", "-")
                        .err())
                .contains("it has no records");
        assertThat(Cli.withInput("BA\n1\n", "load", root, "--file", 1, "-").err())
                .contains("RCL0206", "--replace");
        assertThat(Cli.run("unload", root, "--file", 1).out())
                .isEqualTo("{\"ISN\":1,\"BA\":100}\n{\"ISN\":2,\"BA\":200}\n");
        assertThat(Cli.run("review", root, "--db", 5, "--report", "FILE USAGE").err())
                .contains("there is no database 5 here");
    }

    @Test
    void optionsAreSpelledTheSameInEveryCommand() throws IOException {
        assertThat(Cli.withInput("BA\n7\n", "load", root, "--file", 1, "--replace", "--in", "-")
                        .code())
                .isZero();
        assertThat(Cli.run("unload", root, "--file", 1, "--format", "json").out())
                .isEqualTo("{\"ISN\":1,\"BA\":7}\n");
        assertThat(Cli.withInput("ADDUSER ANN", "racf", root, "--cards", "-").err())
                .contains("1 command(s) done");
        assertThat(List.of(
                        Cli.run("load", root, "--file", 1, "--in", "a", "b"),
                        Cli.run("racf", root),
                        Cli.run("racf", root, "a", "--cards", "b"),
                        Cli.run("trim", root),
                        Cli.run("bench", "--format", "csv")))
                .extracting(Cli::code)
                .containsOnly(2);
    }

    @Test
    void runIsATerminalOnStandardInputAndOutput() throws Exception {
        system.start();
        assertThat(Cli.withInput("SAY grün\u001b[2J\r\n", "run", root, "do", "SAY", "first ASK"))
                .isEqualTo(new Cli(0, "first\n?\ngrün.[2J\n", ""));
        assertThat(Cli.withInput("*DO WHO\n*NOSUCH\n*LOGOFF\n", "run", root, "--user", "bob"))
                .satisfies(session -> {
                    assertThat(session.code()).isZero();
                    assertThat(session.out()).startsWith("BOB T00000");
                    assertThat(session.err()).containsSubsequence("RES0017", "RCL0305");
                });
        assertThat(Cli.withInput("*cancel\n", "run", root).err())
                .contains("RCL0304 *CANCEL refused: no program is running");
        assertThat(Cli.run("run", root, "DO", "THROW").code()).isOne();
        assertThat(Cli.run("run", root, "DO", "SET 1 5 ASK").code()).isEqualTo(3);
        assertThat(system.run("*DO SET 1 6 ET SAY free")).isEqualTo("free");
    }

    @Test
    void aProgramThatIsCutShortNeverLooksLikeASuccess() throws Exception {
        system.start();
        assertThat(Cli.withInput("*LOGOFF\n", "run", root, "DO", "SET 1 5 ASK"))
                .matches(run -> run.code() == 1 && run.err().startsWith("RCL0305"));
        system.awaitConsole("RCL0306");
        OutputStream closedPipe = new PipedOutputStream();
        assertThat(new Rollcall(InputStream.nullInputStream(), closedPipe, closedPipe, Map.of(), false)
                        .execute("run", root.toString(), "DO", "LINES 2000000000"))
                .isOne();
        CompletableFuture<Cli> napper = CompletableFuture.supplyAsync(() -> Cli.run("run", root, "DO", "NAP 600000"));
        eventually(() -> assertThat(system.modify("DISPLAY")).contains("WAIT-TIMER"));
        system.modify("EOJ");
        assertThat(napper.get()).matches(run -> run.code() == 1 && run.err().contains("the system is ending"));
    }

    @Test
    void cmdAndAScriptedConsoleSayWhetherCommandsWereTaken() throws Exception {
        system.start();
        assertThat(Cli.run("cmd", root, "F", "ADANUC,DSTAT").out()).contains("ADAN17");
        assertThat(Cli.run("cmd", root, "F NOBODY,X")).isEqualTo(new Cli(4, "IEE341I NOBODY   NOT ACTIVE\n", ""));
        Cli script = Cli.withInput("\uFEFF* a comment\r\nd t\r\n\r\nf smarts,eoj\r\n", "console", root);
        assertThat(script.code()).isZero();
        assertThat(script.out()).containsSubsequence("IEE136I", "OPC0031");
    }

    @Test
    void loadAndUnloadGoThroughARunningNucleusAndRespectItsTransactions() throws Exception {
        system.start();
        ScriptedTerminal user = system.logOn("");
        ask(user, "*DO SET 1 5 ET SET 2 6 ASK");
        assertThat(Cli.run("unload", root, "--file", 1).out())
                .isEqualTo("{\"ISN\":1,\"BA\":5}\n{\"ISN\":2,\"BA\":200}\n");
        assertThat(Cli.withInput("{\"ISN\":9,\"BA\":7}", "load", root, "--file", 1, "--replace", "-")
                        .err())
                .contains("RCL0207");
        ask(user, "ET");
        String manyThenBad = "BA\n" + "1\n".repeat(2000) + "x\n";
        assertThat(Cli.withInput(manyThenBad, "load", root, "--file", 1, "--replace", "-")
                        .err())
                .contains("standard input line 2002");
        assertThat(system.run("*DO GET 2")).isEqualTo("6");
        assertThat(Cli.withInput("{\"ISN\":9,\"BA\":7}", "load", root, "--file", 1, "--replace", "--keep-isns", "-")
                        .code())
                .isZero();
        assertThat(system.run("*DO GET 9")).isEqualTo("7");
    }

    @Test
    void explainTakesIdsAsTheyArePasted() {
        assertThat(Cli.run("explain", "apsabs0006-A").out())
                .startsWith("ABS0006 PROGRAM")
                .contains("Meaning:", "Action:");
        assertThat(Cli.run("explain", "s0c4").out()).contains("S0C4: a null");
        assertThat(Cli.run("explain", 148).out()).startsWith("RSP148 Nucleus not active");
        assertThat(Cli.run("explain", "--all").out()).contains("$HASP373", "ZTS0001", "ADAN17");
        assertThat(Cli.run("explain", "XYZ0001").code()).isOne();
    }

    @Test
    void helpInFrontOfACommandIsItsHelp() {
        assertThat(Cli.run("help", "audit", "search")).isEqualTo(Cli.run("audit", "search", "--help"));
        assertThat(Cli.run("help").out()).contains("Commands:");
    }

    @Test
    void completionOffersValuesAndLeavesFilesToTheShell() throws Exception {
        Path script = Files.writeString(
                root.resolve("completion.bash"), Cli.run("completion").out());
        Process bash = new ProcessBuilder("bash", "-c", """
                    source "$0"
                    offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _rollcall_or_files; echo "${#COMPREPLY[@]}:${COMPREPLY[*]}"; }
                    offer rollcall unload dir --format cs
                    offer rollcall submit dir pro
                    """, script.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).isEqualTo("1:csv\n0:\n");
        assertThat(bash.waitFor()).isZero();
    }
}
