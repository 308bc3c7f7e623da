package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.products.ArchivingTestBase;

class ArchivingDemoTest extends ArchivingTestBase {

    @Test
    void theDemoRunsInAllThreeModes(@TempDir Path other) throws Exception {
        Outside.require("cc");
        root = other;
        system.create(root);
        assertThat(Cli.run("archive-demo", root).out()).contains("Start the system anew");
        system.start();
        Predicate<String> chosen = row -> row.matches(".*\"AJ\":\"(DERBY|PARIS|DETROIT)\".*");
        List<String> people = rows(1, 601).stream().filter(chosen).toList();
        assertThat(people).isNotEmpty();
        assertThat(complete("RUN,DEMO/SYNTAX")).startsWith("COMPLETED " + people.size() + " ");
        assertThat(rows(2, 604)).hasSameSizeAs(people).allMatch(chosen);
        assertThat(complete("RUN,DEMO/USERLIB"))
                .startsWith("COMPLETED "
                        + people.stream().filter(row -> row.contains("DERBY")).count() + " ");
        assertThat(adr("RUN,DEMO/TODOLIST")).contains("no list is available");
        assertThat(Cli.run("run", root, "TODOLIST").out())
                .contains("has " + people.size() + " business objects", "are recalled");
        assertThat(rows(2, 611)).isEqualTo(people);
        assertThat(rows(1, 602)).containsAll(rows(2, 612));
        assertThat(rows(2, 613)).isNotEmpty().isSubsetOf(rows(1, 603));
        assertThat(Cli.run("archive-demo", root).out()).contains("Enter F DAEMON");
    }

    @Test
    void theDemoBringsTheNucleiThatASystemLacks(@TempDir Path other) throws Exception {
        root = other;
        Cli.run("init", root, "--db", 2, "--free-ports");
        Cli.run("archive-demo", root);
        system.directory = new SystemDirectory(root);
        system.start();
        assertThat(complete("RUN,DEMO/SYNTAX")).startsWith("COMPLETED");
    }
}
