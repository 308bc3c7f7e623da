package rollcall.nucleus.session;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.shown;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.Call;
import rollcall.svc.router.LinkRoutine;

class SharingTest extends NucleusTestBase {
    private static final String OK = "rsp 0/0";

    private static String hold(Adabas user, long isn, char mode) {
        return call(user, block("HI").isn(isn).option(1, 'R').option(3, mode));
    }

    @Test
    void sharedHoldsAdmitEachOtherAndNoUpdate() throws IOException {
        start("");
        assertThat(List.of(hold(ann, 1, 'S'), hold(bob, 1, 'S'), hold(bob, 1, ' ')))
                .containsExactly(OK, OK, "rsp 145/2");
        assertThat(write(ann, block("A1").isn(1), "AC,1.", "X")).isEqualTo("rsp 144/0");
        nucleus.meanwhile = () -> {
            assertThat(call(bob, block("HI").isn(1))).isEqualTo("rsp 145/8");
            assertThat(hold(nucleus.user("CY"), 1, 'S'))
                    .as("nobody overtakes a waiter")
                    .isEqualTo("rsp 145/2");
            bob.call(block("BT"));
        };
        assertThat(update(ann, "AC,1.", "X")).isEqualTo(OK);
        assertThat(List.of(hold(ann, 1, 'S'), hold(bob, 1, 'C'))).containsExactly(OK, "rsp 145/2");
    }

    @Test
    void aSharedHoldCanLastForACallOrUntilTheNextRead() throws IOException {
        start("");
        assertThat(List.of(hold(ann, 1, 'C'), hold(bob, 1, ' '), call(bob, block("ET"))))
                .containsOnly(OK);
        ControlBlock sequence = block("L5").commandId("READ").option(3, 'Q');
        read(ann, sequence, ".");
        assertThat(hold(bob, 1, ' ')).isEqualTo("rsp 145/2");
        read(ann, sequence, ".");
        assertThat(List.of(hold(bob, 1, ' '), hold(bob, 2, ' '))).containsExactly(OK, "rsp 145/2");
        ann.call(block("RC").commandId("READ"));
        assertThat(hold(bob, 2, ' ')).isEqualTo(OK);
    }

    @Test
    void aDeadlockThroughAnyOfSeveralSharersIsFound() throws IOException {
        start("");
        LinkRoutine cy = nucleus.user("CY");
        assertThat(List.of(hold(cy, 1, 'S'), hold(bob, 1, 'S'), hold(ann, 2, ' ')))
                .containsOnly(OK);
        nucleus.meanwhile = () -> {
            assertThat(call(bob, block("HI").isn(2))).isEqualTo("rsp 145/9");
            bob.close();
            cy.close();
        };
        assertThat(call(ann, block("HI").isn(1))).isEqualTo(OK);
    }

    @Test
    void etCanKeepHoldsAndBtCanSpareAFile() throws IOException {
        TestNucleus created = new TestNucleus(root, "", TestNucleus.PEOPLE);
        TestNucleus.load(created.directory, 12, "1,AC,1,A", "AC\nA\n");
        start(created);
        update(ann, "AC,1.", "X");
        hold(ann, 2, ' ');
        AdabasBuffer listed = AdabasBuffer.isns(3).sent(12);
        listed.data().putInt(1).putInt(11).putInt(1);
        ann.call(block("ET").option(1, 'M'), listed);
        assertThat(List.of(hold(bob, 1, 'C'), hold(bob, 2, 'C'))).containsExactly(OK, "rsp 145/2");
        update(ann, "AC,1.", "Y");
        write(ann, block("A1").file(12).isn(1).option(1, 'H'), "AC.", "Z");
        ann.call(block("BT").file(12).option(2, 'F'));
        nucleus.modify("CANCEL");
        nucleus.start();
        assertThat(read(bob, block("L1").isn(1), "AC,1.")
                        + read(bob, block("L1").file(12).isn(1), "AC."))
                .isEqualTo("XZ");
    }

    @Test
    void etDataTellsARestartedProgramWhereItWas() throws IOException {
        start("");
        open(ann, "BATCH1", "UPD.");
        assertThat(open(bob, "BATCH1", "UPD.")).isEqualTo("rsp 48/8");
        update(ann, "AC,1.", "X");
        ann.call(block("ET").option(2, 'E'), record("at 1"));
        update(ann, "AC,1.", "Y");
        ann.call(block("ET"));
        assertThat(call(ann, block("ET").option(2, 'E'), record("x".repeat(2001))))
                .isEqualTo("rsp 54/0");
        nucleus.modify("CANCEL");
        nucleus.start();

        ControlBlock open = block("OP").additions1("BATCH1").option(2, 'E');
        AdabasBuffer data = record("UPD.  ");
        assertThat(call(bob, open, data) + shown(data) + open.commandId()).isEqualTo("rsp 0/0at_1__2");
        bob.call(block("CL").option(2, 'E'), record("done"));
        assertThat(call(bob, open.isnLowerLimit(0).isnQuantity(0), record(".")) + open.commandId())
                .isEqualTo("rsp 2/00");
        assertThat(read(bob, block("RE"), ".")).startsWith("done_");
        assertThat(read(ann, block("RE").option(1, 'I').additions1("BATCH1"), "."))
                .startsWith("done_");
        ControlBlock all = block("RE").option(1, 'A');
        assertThat(read(ann, all, ".")).startsWith("done_");
        assertThat(all.additions1() + read(ann, all, ".")).isEqualTo("BATCH1  rsp 3/0");
    }

    @ParameterizedTest
    @CsvSource({"ACC., TNAA, 11", "UPD., TNAE, 21", "EXU=11., TNAX, 32"})
    void anIdleUserIsStoppedByTheLimitOfItsKind(String items, String limit, int seconds) throws IOException {
        start("ADARUN TNAA=10,TNAE=20,TNAX=30");
        open(ann, "MINE", items);
        read(bob, block("L1").isn(1), ".");
        nucleus.pass(Duration.ofSeconds(seconds - 1));
        assertThat(nucleus.modify("DUQ")).contains("MINE");
        nucleus.pass(Duration.ofSeconds(1));
        assertThat(nucleus.console).anyMatch(line -> line.matches("RCL0215 .* user ANN .*" + limit + " exceeded"));
        assertThat(List.of(call(ann, block("ET")), call(ann, block("ET")))).containsExactly("rsp 9/3", OK);
        assertThat(open(bob, "MINE", "."))
                .as("a user who had nothing is told nothing")
                .isEqualTo(OK);
    }

    @Test
    void openSetsAUsersOwnLimitsUpToAMaximum() throws IOException {
        start("ADARUN MXTNA=50");
        ann.call(block("OP").isnQuantity(5));
        bob.call(block("OP").isnLowerLimit(500));
        hold(ann, 1, ' ');
        nucleus.pass(Duration.ofSeconds(60));
        assertThat(List.of(call(ann, block("ET")), call(bob, block("ET")))).containsExactly("rsp 9/2", "rsp 9/3");
    }

    @Test
    void anExclusiveUserNeedsNeitherHoldsNorEt() throws IOException {
        start("ADARUN NISNHQ=2");
        open(bob, "", "UPD=11.");
        assertThat(open(ann, "", "EXU=11.")).isEqualTo("rsp 48/2");
        bob.call(block("CL"));
        assertThat(open(ann, "", "EXU=11.")).isEqualTo(OK);
        assertThat(LongStream.rangeClosed(1, 4)
                        .mapToObj(isn -> write(ann, block("A1").isn(isn), "AC,1.", "X")))
                .containsOnly(OK);
        assertThat(call(ann, block("BT"))).isEqualTo("rsp 22/21");
        assertThat(List.of(read(bob, block("L1").isn(4), "AC,1."), update(bob, "AC,1.", "Y"), open(ann, "", "EXF.")))
                .containsExactly("X", "rsp 17/10", "rsp 48/2");
        bob.call(block("CL"));
        assertThat(List.of(open(ann, "", "EXF."), read(bob, block("L1").isn(4), ".")))
                .containsExactly(OK, "rsp 17/10");
        ann.call(block("CL"));
        nucleus.modify("CANCEL");
        assertThat(TestNucleus.unload(nucleus.directory).lines()).allMatch(line -> line.contains("\"AC\":\"X\""));
    }

    @Test
    void adarunCanDemandAnOpenOrForbidUpdates() throws IOException {
        start("ADARUN OPENRQ=YES,READONLY=YES");
        assertThat(List.of(update(ann, "AC,1.", "X"), open(ann, "", "."), update(ann, "AC,1.", "X")))
                .containsExactly("rsp 9/66", OK, "rsp 22/3");
        nucleus.modify("READONLY=NO");
        assertThat(update(ann, "AC,1.", "X")).isEqualTo(OK);
    }

    /** A user whose call gets only two turns of the nucleus before something else happens. */
    private LinkRoutine interruptedBy(Runnable event) throws IOException {
        start(new TestNucleus(
                root,
                "",
                "REFRESH=YES\n1,AA,4,P,DE\n1,AB,4,P",
                IntStream.rangeClosed(1, 20_000)
                        .mapToObj(i -> i + "," + i % 1000)
                        .collect(joining("\n", "AA,AB\n", ""))));
        return nucleus.user("SLOW", new BlockingHost() {
            @Override
            public void await(Call call) {
                nucleus.cycle();
                nucleus.cycle();
                assertThat(call.isDone()).isFalse();
                event.run();
                nucleus.settle();
            }
        });
    }

    private LinkRoutine servedInOneTurn() {
        return nucleus.user("QUICK", new BlockingHost() {
            @Override
            public void await(Call call) {
                nucleus.cycle();
                assertThat(call.isDone()).isTrue();
            }
        });
    }

    @Test
    void othersAreServedInTheMiddleOfALongSearch() throws IOException {
        LinkRoutine slow = interruptedBy(() -> {
            assertThat(call(servedInOneTurn(), block("E1").isn(7))).isEqualTo(OK);
            assertThat(nucleus.modifyInOneTurn("DTH")).containsPattern("ADAN18 .* SLOW +S1 +11 +\\d+ +ACTIVE");
        });
        ControlBlock block = block("S1");
        assertThat(read(slow, block, "AA,4,U.", AdabasBuffer.search("AB,1,U."), value("7")) + " " + block.isnQuantity())
                .isEqualTo("1007 19");
    }

    @Test
    void aLongSearchStartsAgainIfItsFileIsReplaced() throws IOException {
        LinkRoutine slow = interruptedBy(
                () -> assertThat(call(servedInOneTurn(), block("E1"))).isEqualTo(OK));
        assertThat(find(slow, block("S2").additions1("AA"), "AB,1,U,GE.", "0")).isEqualTo("[]");
    }
}
