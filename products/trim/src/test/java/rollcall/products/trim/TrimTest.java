package rollcall.products.trim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.nucleus.log.LogKind;
import rollcall.smarts.terminal.ScriptedTerminal;
import rollcall.testing.cli.Cli;
import rollcall.testing.outside.Outside;
import rollcall.testing.products.ReviewTestBase;

/** Among these are the faults that the original's release notes list. */
class TrimTest extends ReviewTestBase {
    private static final String TOTALS = "INPUT LOGTYPE=PRESUM;REPORT;CONTROL SPE,JOB";

    @Test
    void theMonitorShowsActivityTracesAndHighWaterMarks() throws Exception {
        system.start();
        assertThat(trim("MSNP")).containsPattern("COMMANDS +0 ");
        trim("LONG,0");
        trim("TJOB,SMARTS");
        read("NIGHT", 3);
        try (ScriptedTerminal terminal = system.logOn("TERM7")) {
            ask(terminal, "*CALLS A1 1 1 BA,10,U.;ET;L1 9 1 BA.");
        }
        String today = LocalDate.now(ZoneId.systemDefault()).toString();
        assertThat(trim("HUSR")).containsPattern("ANN +3 .* 50.0\nBOB +3 ");
        assertThat(trim("HPGM")).containsPattern("SHOP +CALLS +3 ");
        assertThat(trim("HFNR")).containsPattern("\n +0 +NO-FCB-AVAILABLE +1 ");
        assertThat(trim("HCMD") + trim("HRSP") + trim("HTHD"))
                .containsPattern("L1 +4 ")
                .containsPattern("17 +[0-9]+ +1 ")
                .containsPattern("\n +1 +6 ");
        assertThat(trim("HHJB")).containsPattern(":00 +NIGHT +3 ");
        assertThat(trim("TRACE"))
                .containsPattern("SMARTS +ANN +TERM7 +CALLS +A1 +H +1 +1 +0 ")
                .doesNotContain("NIGHT");
        assertThat(trim("LONG").lines().filter(line -> line.matches(" *[0-9] +" + today + ".*")))
                .hasSize(6);
        assertThat(trim("HWM")).containsPattern("NH +1 +500 +" + today);
        assertThat(trim("MSNP")).containsPattern("COMMANDS +6 ").containsPattern("COMMITS +1 ");
        assertThat(trim("MSNP") + trim("MSNP,3600")).containsPattern("(?s)COMMANDS +0 .*COMMANDS +6 ");

        trim("TRACE,CMD=L1,ACBXERRC=0,RSP>0");
        calls("NIGHT", "L1 1 1 BA.", "L1 1 9 BA.");
        trim("TRACE OFF");
        calls("NIGHT", "L1 1 8 BA.");
        assertThat(trim("TRACE").lines().filter(line -> line.contains("NIGHT")))
                .singleElement()
                .asString()
                .containsPattern(" 9 +113 ");
        assertThat(trim("TRACE,FIEL=1")).contains("RCL0802", "the nearest is FILE");
        trim("RESET");
        assertThat(trim("HJOB")).doesNotContain("NIGHT");
    }

    @Test
    void theSessionStatisticsKeepNamesAndCountsTogetherWhenSortedAndPrintedTwice() throws Exception {
        system.member("TRMPARM", "session sort=frequency,hours=1\npresum interval=60");
        system.start();
        read("A", 1);
        read("B", 2);
        trim("STATS");
        read("A", 3);
        assertThat(system.command("F ADANUC,ADAEND"))
                .containsPattern("RCL0803 TRIM has counted 6 command.s. and written [23] PRESUM");
        assertThat(root.resolve("spool/ADANUC.TRMPRINT"))
                .content()
                .containsPattern("(?s)\nB +2 [^\n]*\nA +1 .*PRESUM records written: [23].*\nA +4 [^\n]*\nB +2 ");
    }

    @Test
    void presumRecordsAreWrittenThoughNoFurtherCallArrives() throws Exception {
        adarun("UEX4=TRMUEX4");
        system.member("TRMPARM", "PRESUM INTERVAL=1440,SPE=(ISN,FB)");
        system.start();
        read("A", 2);
        assertThat(trim("PRESUM")).endsWith("record(s) written now");
        read("B", 1);
        system.command("F ADANUC,FEOFCL");
        assertThat(csv("trim", TOTALS, "--in", LogKind.COMMAND.path(system.directory.database(1), 1)))
                .isEqualTo("JOBNAME,SPE,SUM_COUNT,PCT_COUNT\nA,1 BA.,2,66.7\nB,1 BA.,1,33.3\n");
        calls("C", "L1 1 2 " + "BA,".repeat(30) + "BA.");
        system.command("F ADANUC,FEOFCL");
        read("D", 4);
        assertThat(trim("REFUSE,JOB=A")).contains("it needs ADARUN UEX11=TRMUEX11");
        end();
        assertThat(csv("trim", TOTALS)).endsWith("C,\"2 " + "BA,".repeat(20) + "BA\",1,12.5\nD,1 BA.,4,50.0\n");
        assertThat(batch("trim", "REPORT;CONTROL JOB").err()).contains("no COMMAND record");
        assertThat(batch("trim", TOTALS + ",ISN").err()).contains("line 2: a PRESUM record has no ISN");
    }

    @Test
    void controlsRefuseAndSlowDownFromTheVeryFirstCommand() throws Exception {
        system.member("TRMPARM", "REFUSE JOB=BAD*\nREFUSE FILE=1,CMD=(A1,E1),USER=BOB");
        system.start();
        assertThat(List.of(read("BADJOB", 1), calls("BADJOB", "BT"), read("GOOD", 1), calls("GOOD", "E1 1 1")))
                .containsExactly(22, 0, 0, 22);
        trim("LIFT,1");
        trim("SLOW,60000,JOB=SMARTS");
        try (ScriptedTerminal slow = system.logOn("SLOW").enter("*CALLS L1 1 1 BA.")) {
            eventually(() -> assertThat(trim("CONTROLS")).containsPattern("2 +REFUSE +1 .*\n +3 +SLOW 60000 MS +1 "));
            assertThat(read("BADJOB", 1)).isZero();
            assertThat(trim("HJOB")).doesNotContain("SMARTS");
            system.command("F ADANUC,HALT");
            assertThat(slow.answer().text()).isEqualTo("148 0");
        }
        system.member("TRMPARM", "LONG 1\nREFUSE JBO=X");
        assertThat(system.modify("SERV,INIT,ADANUC"))
                .contains("parmlib/TRMPARM line 2: there is no field JBO; the nearest is JOB");
    }

    @Test
    void itWorksBesideAnotherExit() throws Exception {
        Outside.cModule(
                Files.writeString(root.resolve("quiet.c"), "int uex4(void) { return 1; }"),
                system.directory.loadlib().resolve("libQUIET.so"));
        adarun("UEX4=(TRMUEX4,QUIET),LOGGING=YES");
        system.start();
        read("A", 2);
        assertThat(trim("HJOB")).containsPattern("A +2 ");
        assertThat(csv("trim", "REPORT;DISPLAY JOB")).isEqualTo("JOBNAME\n");
    }

    @Test
    void theBatchReadsBothLogsAndDividesThem() throws Exception {
        system.start();
        calls("A", "A1 1 1 BA,7,U.", "A1 1 2 BA,7,U.", "ET", "E1 1 1", "BT");
        calls("B", "N1 1 0 BA,7,U.", "ET");
        assertThat(batch("trim", "REPORT TYPE=SUMMARY;  HEADING='By job';INCLUDE FNR=1;CONTROL CMD,JOB")
                        .out())
                .startsWith("By job")
                .containsPattern(
                        "A +A1 +2 +50.0\n +E1 +1 +25.0\n +\\*+ +3 +75.0\nB +N1 +1 +25.0\n +\\*+ +1 +25.0\n\\*+ +\\*+ +4 +100.0");
        String changes = "INPUT LOGTYPE=PROTECTION;REPORT;DISPLAY JOB,ISN,TYPE,STATUS";
        assertThat(csv("trim", changes))
                .endsWith("\nA,1,UPDATE,COMMITTED\nA,2,UPDATE,COMMITTED\nA,1,DELETE,BACKEDOUT\nB,3,ADD,COMMITTED\n");

        Cli divided = batch(
                "trim",
                "INPUT LOGTYPE=PROTECTION;INCLUDE ISN=1;OUTPUT CRUNCH=YES;INCLUDE JOB=B;OUTPUT",
                "--dd",
                "TRMOUT01=" + root.resolve("one"),
                "--dd",
                "TRMOUT02=" + root.resolve("two"));
        assertThat(divided)
                .isEqualTo(new Cli(0, "", "rollcall: warning: standard input line 3: CRUNCH has no effect\n"));
        assertThat(csv("trim", changes, "--in", root.resolve("one")))
                .endsWith("STATUS\nA,1,UPDATE,COMMITTED\nA,1,DELETE,BACKEDOUT\n");
        assertThat(csv("trim", changes, "--in", root.resolve("two"))).endsWith("STATUS\nB,3,ADD,COMMITTED\n");
        assertThat(batch("trim", "REPORT;DISPLAY JOB", "--in", root.resolve("two"))
                        .err())
                .contains("this is no command log");
    }
}
