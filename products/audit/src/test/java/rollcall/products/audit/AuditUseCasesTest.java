package rollcall.products.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.api.View;
import rollcall.products.auditlog.AuditEntry;

/** The three use cases of the original's manual, with the parameters that it gives. */
class AuditUseCasesTest extends AuditTestBase {
    private static final String GLOBAL =
            "GLOBAL;GCONNECTCOUNT=5     # tries;GCONNECTINTERVAL=300;GAPWARNINTERVAL=60;GAPWARNMESSAGELIMIT=20;GAPWARNINCREMENT=10   Percent;GAPWARNPERCENT=50;GSERVERID=1702";
    private static final String READS = ";FACCACBX=YES;FACCDS=YES;FACCINFO=YES;FACCFB=YES;FACCSB=YES;FACCVB=YES";
    private static final String CHANGES =
            ";FDELACBX=YES;FDELDS=YES;FDELINFO=YES;\tFINSACBX=YES\tTabs;FINSDS=YES;FINSINFO=YES;FINSFB=YES;FUPDACBX=YES;FUPDAI=YES;FUPDBI=YES;FUPDINFO=YES;FUPDFB=YES";
    private static final String NO_READS_OF_280 =
            ";FILE;FLIST=280" + CHANGES + ";FACACBX=NO;FACADS=NO;FACINFO=NO;FACCFB=NO;FACCSB=NO;FACCVB=NO";
    private static final String ALL =
            "INSERT 1,INSERT 2,READ 1,READ 2,SEARCH 0,HISTOGRAM 0,READ 1,UPDATE 1,READ 2,DELETE 2";
    private static final String ONLY_CHANGES = "INSERT 1,INSERT 2,UPDATE 1,DELETE 2";

    @Override
    List<Integer> files() {
        return List.of(100, 110, 115, 200, 280);
    }

    /** By file, the type and ISN of each event. */
    private Map<Integer, String> work() throws Exception {
        system.start();
        Database database = database("ANN");
        for (int file : files()) {
            hire(database, file, "E1", "R");
            hire(database, file, "E2", "X");
            database.read(View.of(file, ID), 1);
            database.read(View.of(file, SSN), 2);
            database.count(view(file), SSN.is("123456789"));
            assertThat(link("ANN")
                            .call(
                                    new ControlBlock()
                                            .command("L9")
                                            .commandId("HIST")
                                            .database(DATABASE)
                                            .file(file)
                                            .additions1("AA"),
                                    AdabasBuffer.format("AA."),
                                    AdabasBuffer.record(8)))
                    .isZero();
            database.read(View.of(file, SSN), 9);
            raise(database, file, 1, 150);
            database.delete(database.hold(View.of(file, ID), 2).orElseThrow());
        }
        database.commit();
        end();
        return events().stream()
                .collect(
                        groupingBy(AuditEntry::file, mapping(event -> event.type() + " " + event.isn(), joining(","))));
    }

    @Test
    void theFirstAuditsEverything() throws Exception {
        configure("LAP=1M", GLOBAL + ";FILE;FLIST=100-300" + READS + CHANGES, PAYROLL);
        assertThat(work()).isEqualTo(Map.of(100, ALL, 110, ALL, 200, ALL, 280, ALL));
        assertThat(events("--file", "pay200", "--type", "update"))
                .singleElement()
                .satisfies(event -> {
                    assertThat(event.client()).containsEntry("TPUSERID", "ANN").containsEntry("CQJOB", "SMARTS");
                    assertThat(event.request()).containsEntry("CMD", "A1").containsKey("FB");
                    assertThat(event.before()).hasSize(6).containsEntry("AP PAY", "100");
                    assertThat(event.differences()).containsExactly("AP PAY");
                    assertThat(event.after()).containsEntry("AP PAY", "150");
                });
        assertThat(events("--file", 100, "--type", "search").get(0).request())
                .containsEntry("VB", "X'0A313233343536373839'")
                .containsEntry("ISNQ", "2");
        assertThat(system.console())
                .contains(
                        "ADAAEG",
                        "RCL0901 Database 1420 is connected to Audit Server 1702",
                        "sends file 115, which no SFILE names");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theSecondLeavesOutAFileAndTheReadsOfAnother(boolean inTheNucleus) throws Exception {
        if (inTheNucleus) {
            configure("", GLOBAL + ";FILE;FLIST=100,110,200" + READS + CHANGES + NO_READS_OF_280, PAYROLL);
        } else {
            configure(
                    "",
                    EVERYTHING,
                    PAYROLL.replace(",280", "")
                            + ";SFILE DBID=1420,FILE=280,DATA=(D,I,U,BI),FB=(I,U),SB=N,VB=N,;  REQUEST=(D,I,U),CLIENT=(D,I,U)");
        }
        assertThat(work()).isEqualTo(Map.of(100, ALL, 110, ALL, 200, ALL, 280, ONLY_CHANGES));
    }

    @Test
    void theThirdGoesByTheFieldsThatAreReadAndByAFilter() throws Exception {
        configure(
                "",
                GLOBAL + ";FILE;FLIST=100,200" + READS + CHANGES + NO_READS_OF_280 + ";FILE;FLIST=110" + CHANGES
                        + READS.replace("YES", "FIELDS") + ";FACCFIELDS= 'AC,AF,AQ'",
                "FILTER NAME=FILE200,TYPE=I;CONDITION AB=(R,B);" + PAYROLL.replace("200,", "")
                        + ";SFILE DBID=1420,FILE=200,FILTER=FILE200,SB=N,VB=N");
        assertThat(work())
                .isEqualTo(Map.of(
                        100,
                        ALL,
                        110,
                        "INSERT 1,INSERT 2,READ 2,SEARCH 0,UPDATE 1,DELETE 2",
                        200,
                        "INSERT 1,READ 1,SEARCH 0,HISTOGRAM 0,READ 1,UPDATE 1",
                        280,
                        ONLY_CHANGES));
    }
}
