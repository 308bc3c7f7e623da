package rollcall.products.review;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rollcall.testing.products.ReviewTestBase;

/** What Review and TRIM do when a time is up, though no further call arrives. */
class IntervalsTest extends ReviewTestBase {
    private Consumer<String> setTime;

    @BeforeEach
    void stopCalendar() {
        setTime = system.stopCalendarAt("2030-03-04T10:00");
    }

    private void begin(String name, String options) throws InterruptedException {
        review("ER," + name + ",REPORT " + options + ";DISPLAY CQJOB;SUM COMMANDS;INCLUDE CQJOB=(A,B)");
        assertThat(review("ST," + name)).doesNotContain("RCL0703");
    }

    private String rowsOf(String command) throws InterruptedException {
        return review(command + ",FORMAT=CSV")
                .lines()
                .skip(1)
                .map(line -> line.replaceAll("2030[^,]*,", ""))
                .collect(joining(" "));
    }

    @Test
    void aReportIsPrintedAndBeginsAgainAfterItsInterval() throws Exception {
        start();
        begin("FIVE", "INTERVAL=5,MAXRESTARTS=1");
        begin("SIX", "INTERVAL=6");
        read("A", 2);
        assertThat(rowsOf("VW,FIVE")).isEqualTo("A,2");

        setTime.accept("2030-03-04T10:05");
        eventually(() -> assertThat(rowsOf("VW,FIVE")).isEmpty());
        assertThat(rowsOf("VW,SIX")).isEqualTo("A,2");
        try (Stream<Path> spool = Files.list(root.resolve("spool"))) {
            assertThat(spool.filter(file -> file.toString().contains("RVUPRT")))
                    .singleElement(InstanceOfAssertFactories.PATH)
                    .content()
                    .containsPattern("(?s)FIVE.*\n *A +2\n");
        }

        read("B", 1);
        assertThat(rowsOf("VW,SIX")).isEqualTo("A,2 B,1");
        setTime.accept("2030-03-04T10:10");
        eventually(() -> assertThat(rowsOf("VW,SIX")).isEmpty());
        assertThat(rowsOf("VW,FIVE")).as("its one restart is used up").isEqualTo("B,1");
    }

    @Test
    void historyIsWrittenAtItsIntervalAndFoundByItsDates() throws Exception {
        start();
        begin("PAST", "HISTORY=Y,HISTINT=60");
        read("A", 2);
        assertThat(rowsOf("VW,PAST")).isEqualTo("A,2");
        setTime.accept("2030-03-05T09:00");
        eventually(() -> assertThat(rowsOf("VH,PAST")).isEqualTo("A,2"));

        read("B", 3);
        assertThat(rowsOf("VW,PAST")).isEqualTo("B,3");
        setTime.accept("2030-03-05T10:00");
        eventually(() -> assertThat(rowsOf("VH,PAST")).isEqualTo("A,2 B,3"));
        assertThat(rowsOf("VH,PAST,THRU=2030-03-04")).isEqualTo("A,2");
        assertThat(rowsOf("VH,PAST,FROM=2030-03-05")).isEqualTo("B,3");
    }

    @Test
    void presumRecordsAreWrittenAtTheirInterval() throws Exception {
        adarun("UEX4=TRMUEX4");
        system.member("TRMPARM", "PRESUM INTERVAL=15");
        system.start();
        String totals = "INPUT LOGTYPE=PRESUM;REPORT;CONTROL JOB";
        read("A", 2);
        setTime.accept("2030-03-04T10:14:59");
        read("A", 1);
        assertThat(csv("trim", totals)).doesNotContain("\nA,");

        setTime.accept("2030-03-04T10:15");
        eventually(() -> assertThat(csv("trim", totals)).endsWith("\nA,3,100.0\n"));
    }
}
