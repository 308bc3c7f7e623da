package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.TestSystem;

/** What a user does, with real processes, through bin/rollcall. */
@Tag("slow")
class LauncherIT extends LauncherTestBase {
    private static final String PROGRAM = """
            import java.math.BigDecimal;
            import rollcall.api.*;

            public class Pay implements ConversationalProgram {
                static final Field.Single<String> NUMBER = Field.text("AA", 10);
                static final Field.Single<BigDecimal> DUE = Field.decimal("AE", 2);
                static final View FINES = View.of(20, NUMBER, DUE);

                public void run(Session session) {
                    Database database = session.database(1);
                    Row fine = database.find(FINES, NUMBER.is(session.terminal().read())).findFirst().orElseThrow();
                    String paid = session.terminal().converse("Due: " + fine.get(DUE));
                    database.update(fine.with(DUE, fine.get(DUE).subtract(new BigDecimal(paid))));
                    if (session.terminal().converse("Sure?").equals("Y")) {
                        database.commit();
                    }
                }
            }
            """;

    @Test
    void theFiveCommandsOfTheManualEndInTheirQuery() throws Exception {
        String[] blocks =
                Files.readString(CHECKOUT.resolve("docs/first-file.md")).split("```(sh)?\n", -1);
        for (String part : List.of("bin", "examples", "svc")) {
            Files.createSymbolicLink(folder.resolve(part), CHECKOUT.resolve(part));
        }
        String java = System.getProperty("java.home");
        Outside.Result result = Outside.run(
                Map.of("JAVA_HOME", java, "PATH", java + "/bin:" + System.getenv("PATH")),
                "sh",
                "-ec",
                "cd \"$0\"\n" + blocks[1],
                folder);
        assertThat(blocks[1]).hasLineCount(5);
        assertThat(result.out()).endsWith(blocks[3]);
    }

    private void awaitOutput(String output, String text) {
        TestSystem.eventually(() -> assertThat(folder.resolve(output)).content().contains(text));
    }

    private Process start() throws IOException {
        Process system = launch("console", "start", "my system");
        awaitOutput("console", "OPC0000");
        return system;
    }

    private void compileAgainstTheApiAlone() throws IOException {
        Path source = Files.writeString(folder.resolve("Pay.java"), PROGRAM);
        Path api = CHECKOUT.resolve("svc/api/target/rollcall-api.jar");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", api.toString(), source.toString()))
                .isZero();
        try (JarOutputStream jar =
                new JarOutputStream(Files.newOutputStream(folder.resolve("my system/loadlib/pay.jar")))) {
            jar.putNextEntry(new JarEntry("Pay.class"));
            Files.copy(folder.resolve("Pay.class"), jar);
        }
    }

    @Test
    void ownLayoutDataAndProgramWorkAndCommittedDataSurvivesAKill() throws Exception {
        Files.writeString(folder.resolve("fines.fdt"), "1,AA,10,A,DE,UQ\n1,AE,4,P,NU\n");
        assertThat(rollcall("", "init", "my system", "--free-ports").code()).isZero();
        assertThat(rollcall(
                                "AA,AE\nF1,12550\nF2,9000\n",
                                "load",
                                "my system",
                                "--file",
                                "20",
                                "--layout",
                                "fines.fdt",
                                "-")
                        .code())
                .isZero();
        Process system = start();
        assertThat(rollcall("", "start", "my system"))
                .matches(second -> second.code() != 0 && second.err().contains("RCL0301"));
        compileAgainstTheApiAlone();
        assertThat(rollcall("25.25\nY\n", "run", "my system", "PAY", "F1"))
                .isEqualTo(new Cli(0, "Due: 125.50\nSure?\n", ""));

        Process undecided = launch("undecided", "run", "my system", "PAY", "F2");
        undecided.getOutputStream().write("90\n".getBytes(UTF_8));
        undecided.getOutputStream().flush();
        awaitOutput("undecided", "Sure?");
        assertThat(rollcall("F SMARTS,TLIST\nF ADANUC,DSTAT\n", "console", "my system")
                        .out())
                .contains("PAY", "A1=2", "Held=1");
        system.destroyForcibly().waitFor();
        assertThat(undecided.waitFor()).isOne();

        Process restarted = start();
        restarted.destroy();
        assertThat(restarted.waitFor()).as("SIGTERM is an orderly end").isZero();
        assertThat(folder.resolve("console")).content().containsSubsequence("RCL0208", "OPC0030", "OPC0031");
        assertThat(folder.resolve("console.err")).as("no warning from the JVM").isEmptyFile();
        assertThat(rollcall("", "unload", "my system", "--file", "20").out())
                .isEqualTo("{\"ISN\":1,\"AA\":\"F1\",\"AE\":10025}\n{\"ISN\":2,\"AA\":\"F2\",\"AE\":9000}\n");
    }

    @Test
    void noNativeProgramOutlivesAKill() throws Exception {
        Path root = folder.resolve("my system");
        rollcall("", "init", "my system", "--free-ports");
        Outside.cModule(Outside.SHARED_SOURCES.resolve("trial.c"), root.resolve("loadlib/trial.so"));
        Process system = launch(
                "console", "start", "my system", "CPUTIME=0", "STARTUPPGM=('TRIAL LOOP','TRIAL SLEEP','TRIAL NAP')");
        TestSystem.eventually(() -> assertThat(Outside.processesOf(root)).hasSizeGreaterThan(6));
        system.destroyForcibly().waitFor();
        TestSystem.eventually(() -> assertThat(Outside.processesOf(root)).isEmpty());
    }
}
