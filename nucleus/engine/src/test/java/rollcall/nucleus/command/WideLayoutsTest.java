package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.api.ControlBlock;
import rollcall.api.Database;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;

class WideLayoutsTest extends NucleusTestBase {
    private static final String GROUP = "1,PG,PE\n2,PA,3,U,DE,NU\n2,PM,1,A,MU,NU\n1,MU,2,U,MU";

    @Test
    void aFileWithMupexHasUpTo65534ValuesAndOccurrences() throws IOException {
        start(new TestNucleus(root, "", "MUPEX=YES\n" + GROUP, "{'PG':[{'PA':7}]}"));
        assertThat(update(ann, "PA192,PA300,PA65534,MU65534.", "00700700742")).isEqualTo("rsp 0/0");
        assertThat(update(ann, "MU1-60000.", "12".repeat(60_000))).isEqualTo("rsp 0/0");
        call(ann, block("ET"));
        nucleus.modify("CANCEL");
        nucleus.start();
        assertThat(read(bob, block("L1").isn(1), "PGC,5,U,MUC,5,U,PA300,MU60000,MUN."))
                .isEqualTo("65534655340071242");
        assertThat(read(bob, block("L1").isn(1), "PGC.")).isEqualTo("rsp 55/0");
        assertThat(find(bob, block("S1"), "PA300.", "007") + find(bob, block("S1"), "PA44.", "007"))
                .isEqualTo("[1][]");
        ControlBlock histogram = block("L9").commandId("HIST").additions1("PA");
        assertThat(Stream.generate(() -> read(bob, histogram, "PA.") + ":" + histogram.isn())
                        .limit(4))
                .containsExactly("007:1", "007:192", "007:300", "007:65534");
        assertThat(update(bob, "MUN.", "01")).isEqualTo("rsp 45/0");
        assertThat(update(bob, "MU65535.", "01")).isEqualTo("rsp 40/12");
        assertThat(update(bob, "PM1-40(65534).", "x".repeat(40))).isEqualTo("rsp 49/0");
    }

    @Test
    void anotherFileHas191() throws IOException {
        start(new TestNucleus(root, "", GROUP, "{}"));
        assertThat(update(ann, "PA192.", "007")).isEqualTo("rsp 10/0");
    }

    @Test
    void theCaseOfANameCounts() throws IOException {
        start(new TestNucleus(
                root, "", "1,AB,1,A,DE\n1,Ab,1,a,de\n1,ab,1,A\ns1=Ab(1,1),AB(1,1)", "{'AB':'x','Ab':'y','ab':'z'}"));
        assertThat(read(ann, block("L1").isn(1), "ab,Ab,AB,s1.")).isEqualTo("zyxyx");
        assertThat(read(ann, block("L1").isn(1), "aB.")).isEqualTo("rsp 41/4");
        assertThat(find(ann, block("S1"), "Ab.", "y") + find(ann, block("S1"), "AB.", "y"))
                .isEqualTo("[1][]");
        assertThat(readAll(ann, block("L9").commandId("HIST").additions1("Ab"), "Ab."))
                .isEqualTo("y");
        Database database = new Database(ann, 1);
        assertThat(database.layout(11).shortName("Ab")).isEqualTo("Ab");
        nucleus.modify("HALT");
        assertThat(TestNucleus.unload(nucleus.directory))
                .isEqualTo("{\"ISN\":1,\"AB\":\"x\",\"Ab\":\"y\",\"ab\":\"z\"}\n");
        assertThatThrownBy(() -> TestNucleus.load(nucleus.directory, "1,AB,1,A\n1,Ab,1,A", "AB,aB\nx,y"))
                .hasMessageContaining("'aB' is no field");
    }
}
