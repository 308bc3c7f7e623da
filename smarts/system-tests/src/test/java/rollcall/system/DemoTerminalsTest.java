package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rollcall.smarts.demo.DemoSystem;
import rollcall.smarts.loader.ProgramJar;
import rollcall.testing.outside.Outside;
import rollcall.testing.programs.ScreenPrograms;
import rollcall.testing.system.TestSystem;
import rollcall.testing.tn3270.Emulator;
import rollcall.testing.tn3270.TerminalTestBase;

/** The demo's programs on a 3270. */
class DemoTerminalsTest extends TerminalTestBase {
    @BeforeEach
    void createSystem() throws IOException {
        system.createDemo(root).member("DESKS", "TIBTAB COUNT=3\nTIB NAME=BOSS,CONTROL=YES");
        ProgramJar.write(system.directory.loadlib().resolve("screens.jar"), List.of(ScreenPrograms.class));
    }

    @Test
    void aUserUpdatesARecordAndDropsTheLineMoreOftenThanThereAreTibs() throws Exception {
        system.start("TIBTAB=DESKS");
        Emulator terminal = connected("", "-model", "3278-2");
        String id = DemoSystem.personnelId(1);
        long salary = -1;
        for (int round = 0; round < 8; round++) {
            terminal.enter("ann");
            assertThat(terminal.enter("*LINES 30")).contains("MORE...");
            terminal.press("Enter()");
            Matcher shown = Pattern.compile("Salary +([0-9]+)").matcher(terminal.enter("*EMPUPD " + id));
            assertThat(shown.find()).isTrue();
            assertThat(salary).isIn(-1L, Long.parseLong(shown.group(1)));
            salary = Long.parseLong(shown.group(1)) + 10;
            assertThat(terminal.enter("10")).contains("Committed: the salary is now " + salary);
            assertThat(terminal.enter(id)).as("the record is held again").contains("Raise it by");
            terminal.act("Disconnect()");
            terminal.connect(system.endpoint("tn3270"));
        }
        TestSystem.eventually(() -> assertThat(system.command("F ADANUC,DSTAT")).contains("Held=0", "Commits=8"));
        assertThat(system.command("F TN3270,DSTAT")).contains("RCL0313 Connections=1 Accepted=9 Dropped=0");
    }

    @Test
    void aConversationalCobolTransactionRuns() throws Exception {
        Outside.cobol(
                Outside.EXAMPLES.resolve("cobol/WHOIS.cob"),
                system.directory.loadlib().resolve("WHOIS.so"),
                "-m");
        system.start();
        Emulator terminal = loggedOn("");
        String surname = system.run("*EMPINQ " + DemoSystem.personnelId(3)).split(" +", -1)[2];
        assertThat(terminal.enter("*WHOIS")).contains("Personnel id, or END?", "INPUT");
        assertThat(terminal.enter(DemoSystem.personnelId(3))).contains(surname);
        assertThat(terminal.enter("X")).contains("Nobody has that id.");
        assertThat(terminal.enter("END")).contains("READY").doesNotContain("ABS");
    }

    @Test
    void theInquiryPagesThroughItsHits() throws Exception {
        system.start();
        Emulator terminal = loggedOn("", "-model", "3279-4-E");
        assertThat(terminal.enter("*EMPINQ SMITH")).contains("Employee inquiry", "1 to 16 of");
        assertThat(terminal.act("ReadBuffer(Ascii)"))
                .as("an underlined green field")
                .containsPattern("SF\\(c0=c0,42=f4,41=f4\\)");
        assertThat(terminal.press("PF(8)")).contains("17 to ");
        assertThat(terminal.press("Clear()")).contains("17 to ", "SMITH");
        assertThat(terminal.press("PF(3)")).contains("READY");
    }
}
