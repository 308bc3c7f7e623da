package rollcall.products.review;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.api.Key;
import rollcall.api.Screen;
import rollcall.smarts.terminal.ScreenSize;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.products.ReviewTestBase;

class SysrevdbTest extends ReviewTestBase {
    private ScriptedTerminal terminal;
    private Screen screen;

    private String open(String line) throws TimeoutException {
        terminal = new ScriptedTerminal(system.space.core().terminals(), "", "ANN", ScreenSize.STANDARD);
        return next(terminal.enter(line));
    }

    private String next(ScriptedTerminal entered) throws TimeoutException {
        ScriptedTerminal.Answer answer = entered.answer();
        screen = answer.screen().orElse(null);
        return answer.text();
    }

    /** Each is a field, a colon and what is typed into it. */
    private String press(Key key, String... typed) throws TimeoutException {
        return next(terminal.enter(screen.reply(
                key,
                Stream.of(typed).map(text -> text.split(":", 2)).collect(toMap(pair -> pair[0], pair -> pair[1])),
                0)));
    }

    @Test
    void aReportIsEditedStartedAndViewed() throws Exception {
        start();
        assertThat(open("*SYSREVDB")).contains("A D A B A S  -  R E V I E W", "LOCL=00001", "List Report Definitions");
        assertThat(press(Key.ENTER, "command:er"))
                .contains(
                        "Edit Report",
                        "DBID to Monitor",
                        "Help  Optns Exit        Save  Start -     +           Rules Flds  Menu");
        assertThat(press(Key.PF5, "name:my jobs", "field0:comands", "SUM.0:x", "field1:cqjob", "order1:10"))
                .contains("REV20001", "nearest is COMMANDS");
        assertThat(press(Key.PF11, "field0:commands")).contains("ADADURA");
        press(Key.PF3);
        press(Key.PF10);
        assertThat(press(
                        Key.PF5,
                        "rule0:cqjob",
                        "op0:eq",
                        "value0:a, b",
                        "rule1:rsp",
                        "op1:lt",
                        "value1:1",
                        "join1:or",
                        "rule2:cqjob",
                        "op2:eq",
                        "value2:c*"))
                .contains("needs AND or OR");
        press(Key.PF2, "join0:and");
        assertThat(press(Key.PF5, "HISTORY:y", "DISPLAYBY:sideways")).contains("DISPLAYBY must be one of");
        press(Key.PF5, "DISPLAYBY:sortedde");
        assertThat(press(Key.PF6)).contains("MY JOBS is started");
        assertThat(review("DD,MY JOBS")).isEqualTo("""
                REPORT  TITLE='MY JOBS',DISPLAYBY=SORTEDDE,HISTORY=Y
                DISPLAY CQJOB
                SUM     COMMANDS
                INCLUDE CQJOB=(A,B),RSP<1
                INCLUDE CQJOB=C*""");

        Stream.of("A", "CD", "D").forEach(job -> read(job, 2));
        assertThat(press(Key.ENTER, "command:vw my jobs")).containsPattern("CD +2\n A +2\n \\*+ +4");
        read("B", 1);
        assertThat(press(Key.ENTER)).containsPattern("\\*+ +5");
        assertThat(press(Key.ENTER, "command:ls")).containsPattern("MY JOBS +ALL +ACTIVE +S +5 +3");
        press(Key.ENTER, "sel3:cl");

        assertThat(press(Key.ENTER, "command:lh")).containsPattern("MY JOBS +2 +1 +20");
        press(Key.ENTER, "sel0:vw");
        assertThat(press(Key.ENTER, "From:2000-01-01")).containsPattern("\\*+ +5");
        press(Key.PF3);
        press(Key.ENTER, "sel0:ch");
        press(Key.ENTER);
        assertThat(press(Key.ENTER, "Y or N:y")).contains("History report compression complete");
        assertThat(press(Key.ENTER, "sel0:ex")).contains("Expanded List", "CMPRSSD");
        press(Key.ENTER, "sel0:ph");
        assertThat(press(Key.ENTER, "Y or N:y")).contains("There are none");
        assertThat(press(Key.PF12)).contains("Main Menu");
        assertThat(press(Key.PF3)).isEmpty();
    }

    @Test
    void theListOfDefinitionsTakesCommandsAndChanges() throws Exception {
        start();
        assertThat(open("*SYSREVDB LR")).containsPattern(">COMMAND LOGGING +ALL +Y +D +N");
        assertThat(press(Key.PF8)).contains("WORST CALLS BY IOS");
        press(Key.PF7);
        assertThat(press(Key.ENTER, "sel0:?")).contains("CR  Copy report definition");
        press(Key.PF3);
        press(Key.PF4);
        assertThat(press(Key.PF5, "dbid0:x")).contains("DBID must be a number");
        assertThat(press(Key.PF5, "dbid0:1", "auto0:y")).containsPattern("FIELD USAGE +1 +Y");
        press(Key.ENTER, "sel0:cr");
        assertThat(press(Key.ENTER, "New name:a copy")).containsPattern("A COPY +1 +N");
        assertThat(press(Key.ENTER, "sel0:st")).contains(">A COPY");
        assertThat(press(Key.ENTER, "sel2:vw")).contains("BUFFER POOL DISPLAY  DBID=1");
        assertThat(system.run("*SYSREVDB ls")).contains("A COPY");
    }

    @Test
    void theEditorSavesEverySuppliedReportAsItWas() throws Exception {
        start();
        open("*SYSREVDB");
        for (String name : review("LR")
                .lines()
                .skip(1)
                .map(line -> line.split("  ", 2)[0])
                .filter(name -> !name.startsWith("BUFFER"))
                .toList()) {
            review("CD," + name + ",1");
            String before = review("DD," + name);
            press(Key.ENTER, "command:ER " + name);
            press(Key.PF10);
            assertThat(press(Key.PF5)).contains(name + " is saved");
            assertThat(review("DD," + name)).isEqualTo(before);
        }
    }

    @Test
    void theMonitorOfTrimRefreshesOnA3270() throws Exception {
        start();
        assertThat(open("*TRIM")).contains("HJOB", "Activity by job");
        read("NIGHT", 2);
        assertThat(press(Key.ENTER, "command:hjob")).containsPattern("NIGHT +2 ");
        read("NIGHT", 1);
        assertThat(press(Key.ENTER)).containsPattern("NIGHT +3 ");
        assertThat(press(Key.ENTER, "command:refuse job=night")).contains("REFUSE");
        assertThat(system.run("*TRIM 7 HJOB")).contains("no such nucleus");
    }
}
