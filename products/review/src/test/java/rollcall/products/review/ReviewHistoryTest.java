package rollcall.products.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.testing.cli.Cli;
import rollcall.testing.cli.RollcallProcess;
import rollcall.testing.products.ReviewTestBase;

class ReviewHistoryTest extends ReviewTestBase {
    private static final String DEFINE =
            "ER,PAST,REPORT HISTORY=Y,AUTOSTART=Y;DISPLAY CQJOB;SUM COMMANDS;INCLUDE CQJOB=(A,B)";

    private void collect(int occurrences) throws Exception {
        start();
        review(DEFINE);
        review("ST,PAST");
        for (int i = 0; i < occurrences; i++) {
            read("A", 2);
            read("B", 1);
            review("RF,PAST");
        }
        assertThat(review("LH")).containsPattern("PAST +" + 2 * occurrences + " +" + occurrences);
    }

    private String sum(String operands) throws InterruptedException {
        return review("VH,PAST,FORMAT=CSV" + operands).replace('\n', ' ');
    }

    @Test
    void itSurvivesARestartAndIsViewedCompressedAndPurged() throws Exception {
        collect(2);
        read("A", 1);
        end();
        start();
        List<String> ids = review("EX,PAST")
                .lines()
                .skip(1)
                .map(line -> line.substring(0, 8))
                .toList();
        assertThat(ids).hasSize(3);
        assertThat(sum("")).endsWith(" A,5 B,2");
        assertThat(sum(",ID=" + ids.get(2))).endsWith("COMMANDS A,1");
        assertThat(sum(",FROM=2000-01-01,THRU=2999-01-01 10:00")).endsWith(" A,5 B,2");
        assertThat(sum(",THRU=2000-01-01")).contains("there is no such history");
        assertThat(sum(",FROM=01.02.2030")).contains("RCL0703", "a time is like");

        assertThat(review("PH,PAST,ID=" + ids.get(0))).isEqualTo("1 occurrence(s) of PAST purged");
        assertThat(review("CH,PAST")).isEqualTo("History report compression complete: 2 occurrence(s) of PAST");
        read("B", 4);
        review("RF,PAST");
        review("CH,PAST,FROM=2000-01-01");
        assertThat(review("EX,PAST").lines().skip(1)).singleElement().asString().contains("CMPRSSD");
        assertThat(sum("")).endsWith(" A,3 B,5");
        review("HC,PAST");
        assertThat(root.resolve("spool/REVIEW.RVUPRT00")).content().containsPattern("\\*+ +8");
        assertThat(Cli.run("unload", root, "--file", 241).out()).hasLineCount(2);
    }

    @Test
    void itsOwnCallsFillNoReport() throws Exception {
        start();
        review("ER,TINY,REPORT ENTRIES=1,HISTORY=Y;DISPLAY CMD");
        review("ST,TINY");
        calls("A", "L1 1 1 BA.", "RC");
        assertThat(review("LH") + review("LS"))
                .containsPattern("TINY +2 +1 ")
                .containsPattern("TINY +ALL +ACTIVE +S +2 ");
    }

    @Test
    void itWaitsInRvualtWhileItsFileCannotBeWritten() throws Exception {
        collect(1);
        read("A", 1);
        system.command("P ADANUC");
        assertThat(review("LH")).contains("the history cannot be used", "148");
        system.command("P REVIEW");
        assertThat(system.console()).contains("RCL0707 History for database 1 file 241 waits in RVUALT");
        end();
        start();
        assertThat(sum("")).endsWith(" A,3 B,1");

        review("ER,OTHER,REPORT HISTORY=Y,HISTFNR=1;DISPLAY CMD");
        review("ST,OTHER");
        read("C", 1);
        review("CL,OTHER");
        system.awaitConsole("database 1 file 1 is no history file");
        assertThat(Cli.run("unload", root, "--file", 1).out()).hasLineCount(2);
    }

    /** TRIM holds the compression up at each kind of call that it makes. Then the nucleus abends, and writes nothing more. */
    @ParameterizedTest
    @CsvSource({"N1,2", "ET,1", "ET,3", "E1,9", "A1,1"})
    void aCompressionThatIsCutShortLosesAndDoublesNothing(String command, int count) throws Exception {
        collect(8);
        trim("SLOW," + 600 / count + ",JOB=REVIEW,CMD=" + command);
        system.space.commands().issue("CONSOLE", "F REVIEW,CH,PAST,ET=5");
        eventually(() -> assertThat(Integer.parseInt(trim("CONTROLS").replaceAll("(?s).*MS +([0-9]+).*", "$1")))
                .isGreaterThanOrEqualTo(count));
        system.command("F ADANUC,CANCEL");
        end();
        start();
        assertThat(sum("")).endsWith(" A,16 B,8");
        assertThat(review("RESET HISTORY FILE")).endsWith("tidied");
        review("CH,PAST");
        assertThat(sum("")).endsWith(" A,16 B,8");
        assertThat(Cli.run("unload", root, "--file", 241).out()).hasLineCount(2);
    }

    @Test
    @Tag("slow")
    void norDoesAKillOfTheProcess() throws Exception {
        collect(8);
        end();
        system.member("TRMPARM", "SLOW 60000,JOB=REVIEW,CMD=A1");
        Process process = RollcallProcess.start("start", root, "SERVER=(REVIEW,REVIEW)");
        try {
            assertThat(process.inputReader(UTF_8).lines().anyMatch(line -> line.contains("OPC0000")))
                    .isTrue();
            CompletableFuture<Cli> compression =
                    CompletableFuture.supplyAsync(() -> Cli.run("cmd", root, "F REVIEW,CH,PAST,ET=5"));
            eventually(() -> assertThat(
                            Cli.run("cmd", root, "F ADANUC,TRIM CONTROLS").out())
                    .containsPattern("MS +1 "));
            process.destroyForcibly().waitFor();
            assertThat(compression.get().out()).doesNotContain("complete");
        } finally {
            process.destroyForcibly().waitFor();
        }
        system.member("TRMPARM", "");
        start();
        assertThat(review("EX,PAST").lines().skip(1)).singleElement().asString().contains("CMPRSSD");
        assertThat(sum("")).endsWith(" A,16 B,8");
    }
}
