package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.Database;
import rollcall.api.FileLayout;
import rollcall.api.Row;
import rollcall.api.Session;
import rollcall.api.View;
import rollcall.smarts.demo.DemoSystem;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.TestSystem;

/** The examples and the sample job, on the demo system. */
class ExamplesTest {
    @RegisterExtension
    final TestSystem demo = new TestSystem();

    @TempDir
    Path root;

    @BeforeEach
    void startDemo() throws IOException {
        demo.createDemo(root.resolve("demo")).start();
    }

    @Test
    void theJavaExampleRunsOnTheDemo() throws Exception {

        String api = Session.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()
                .getPath();
        String source = Outside.EXAMPLES.resolve("java/Salary.java").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-cp", api, "-d", root.toString(), source))
                .isZero();
        try (JarOutputStream jar = new JarOutputStream(
                Files.newOutputStream(demo.directory.loadlib().resolve("salary.jar")))) {
            jar.putNextEntry(new JarEntry("Salary.class"));
            Files.copy(root.resolve("Salary.class"), jar);
        }
        ScriptedTerminal terminal = demo.logOn("");
        TestSystem.ask(terminal, "*SALARY");
        assertThat(TestSystem.ask(terminal, "SMITH")).containsPattern("^SMITH earns [0-9]+\n");
    }

    @Test
    void theSampleJobMakesANewFileThatAClientReads() throws Exception {
        Path folder = demo.directory.root();
        assertThat(Cli.run("submit", folder, folder.resolve("proclib/REORG")).code())
                .isZero();
        try (LinkRoutine link = demo.space.core().link("ANN", new BlockingHost())) {
            Database database = new Database(link, 1);
            FileLayout staff = database.layout(21);
            FileLayout employees = database.layout(11);
            View old = employees.view(
                    employees.text("NAME"), employees.number("SALARY").at(1));
            List<Row> rows = database.find(
                            staff.view(staff.text("NAME"), staff.number("SALARY")),
                            staff.text("CITY")
                                    .is("DERBY")
                                    .and(staff.text("STATUS").is("ACTIVE")))
                    .toList();
            assertThat(rows)
                    .isNotEmpty()
                    .hasSize((int) database.count(old, employees.text("CITY").is("DERBY")))
                    .allSatisfy(row -> {
                        Row source = database.read(old, row.isn()).orElseThrow();
                        assertThat(row.get(staff.text("NAME"))).isEqualTo(source.get(employees.text("NAME")));
                        assertThat(row.get(staff.number("SALARY")))
                                .isEqualTo(source.get(employees.number("SALARY").at(1)));
                    });
        }
    }

    @ParameterizedTest
    @CsvSource({"COMP-5", "COMP"})
    void aCobolBatchProgramFindsReadsUpdatesAndCommits(String usage) throws Exception {
        Path program = Outside.cobol(
                Outside.withUsage(Outside.EXAMPLES.resolve("cobol/MOVEEMP.cob"), usage, root),
                root.resolve("move"),
                "-x");

        Map<String, Path> variables = Map.of("ROLLCALL_SYSTEM", root.resolve("demo"), "COB_LIBRARY_PATH", Outside.LIB);
        String id = DemoSystem.personnelId(5);

        assertThat(Outside.run(variables, program, id, "OSLO").out()).endsWith(" to OSLO\n");
        assertThat(demo.command("F ADANUC,DSTAT")).contains("A1=1 CL=1 ET=1 L1=1 OP=1 S1=1");
        assertThat(Outside.run(variables, program, id, "ROME").out()).contains("moves from OSLO");
        assertThat(Outside.run(variables, program, "NOBODY", "ROME").code()).isEqualTo(4);
    }

    @Test
    void theCExampleRunsAsABatchProgramAndAsATransaction() throws Exception {

        Path program = Outside.cExecutable(
                Outside.EXAMPLES.resolve("c/cities.c"), demo.directory.loadlib().resolve("cities"));
        String batch = Outside.run(Map.of("ROLLCALL_SYSTEM", root.resolve("demo")), program)
                .out();
        assertThat(batch).containsPattern("DARMSTADT +[0-9]+\n").isEqualTo(demo.run("*CITIES") + "\n");
    }
}
