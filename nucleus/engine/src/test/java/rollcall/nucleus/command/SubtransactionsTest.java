package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.bytes;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.update;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.Ebcdic;

class SubtransactionsTest extends NucleusTestBase {
    private static final String OK = "rsp 0/0";

    private void startWithSubtransactions(TestNucleus created) {
        start(created);
        assertThat(call(ann, block("OP").option(1, 'S'), record("UPDATE=11."))).isEqualTo(OK);
    }

    private void startWithSubtransactions() throws IOException {
        startWithSubtransactions(new TestNucleus(root, "", TestNucleus.PEOPLE));
    }

    private int savepoint() {
        ControlBlock block = block("ET").option(1, 'S');
        assertThat(call(ann, block)).isEqualTo(OK);
        return block.commandId();
    }

    private String backTo(int savepoint) {
        ControlBlock block = block("BT").option(1, 'S').commandId(savepoint);
        return call(ann, block) + " at " + block.commandId();
    }

    private String keys() {
        return readAll(bob, block("L2").commandId("ALL"), "AA,2.");
    }

    private String rename(long isn, String key) {
        return write(ann, block("A1").isn(isn).option(1, 'H'), "AA,2.", key);
    }

    @Test
    void withoutThemOptionSIsRefusedAndTheTransactionGoesOn() throws IOException {
        start("");
        rename(1, "X1");
        assertThat(call(ann, block("ET").option(1, 'S')) + call(ann, block("BT").option(1, 'S')))
                .isEqualTo("rsp 22/19rsp 22/19");
        assertThat(keys()).isEqualTo("X1 P2 P3 P4");
        // LF leaves an S in the second option.
        assertThat(call(ann, block("BT").option(2, 'S'))).isEqualTo(OK);
        assertThat(keys()).isEqualTo("P1 P2 P3 P4");
    }

    @Test
    void aBackoutGoesToItsSavepointOrToTheOneBefore() throws IOException {
        startWithSubtransactions();
        rename(1, "X1");
        assertThat(List.of(savepoint(), savepoint())).containsExactly(1, 1);
        call(ann, block("E1").isn(2));
        assertThat(savepoint()).isEqualTo(2);
        rename(1, "Y1");
        write(ann, block("N1"), "AA,2.", "P5");

        assertThat(backTo(3) + keys()).isEqualTo("rsp 21/10 at 3Y1 P3 P4 P5");
        assertThat(backTo(1) + keys()).isEqualTo("rsp 0/0 at 1X1 P2 P3 P4");
        rename(3, "X3");
        assertThat(savepoint()).isEqualTo(3);
        assertThat(backTo(2) + keys()).isEqualTo("rsp 2/5 at 1X1 P2 P3 P4");
        call(ann, block("ET"));
        rename(4, "X4");
        assertThat(backTo(0) + keys()).isEqualTo("rsp 0/0 at 0X1 P2 P3 P4");
    }

    @Test
    void uniqueValuesAreCheckedAtTheEndOfASubtransaction() throws IOException {
        startWithSubtransactions();
        assertThat(rename(1, "P2") + rename(2, "P1")).isEqualTo(OK + OK);
        savepoint();
        assertThat(rename(3, "P4") + call(ann, block("ET")) + keys()).isEqualTo(OK + "rsp 98/0P2 P1 P3 P4");
        assertThat(call(ann, block("ET")) + call(ann, block("BT")) + keys()).isEqualTo(OK + OK + "P2 P1 P3 P4");
    }

    @Test
    void imagesThatHaveLeftTheHeapServeABackoutAndNoRestart() throws IOException {
        startWithSubtransactions();
        rename(1, "X1");
        savepoint();
        rename(1, "Y1");
        savepoint();
        rename(1, "Z1");
        nucleus.modify("SYNCC");
        assertThat(backTo(2) + keys()).isEqualTo("rsp 0/0 at 2Y1 P2 P3 P4");
        call(ann, block("ET"));
        rename(2, "X2");
        savepoint();
        rename(2, "Y2");
        nucleus.modify("SYNCC");
        nucleus.modify("CANCEL");
        nucleus.start();
        bob = nucleus.user("BOB");
        assertThat(keys()).isEqualTo("Y1 P2 P3 P4");
    }

    @Test
    void aLargeObjectComesBackWithItsSegments() throws IOException {
        startWithSubtransactions(new TestNucleus(root, "", "1,LB,0,A,LB,NU", "{'LB':'" + "a".repeat(70_000) + "'}"));
        update(ann, "LB,70000.", "b".repeat(70_000));
        savepoint();
        update(ann, "LB,70000.", "c".repeat(70_000));
        backTo(1);
        call(ann, block("ET"));
        assertThat(read(bob, block("L1").isn(1), "LB(1,2),LB(69999,2).")).isEqualTo("bbbb");
    }

    @Test
    void aSavepointIdIsANumberInAnEbcdicCallToo() throws IOException {
        startWithSubtransactions();
        for (int step = 1; step <= 5; step++) {
            rename(1, "X" + step);
            savepoint();
        }
        ControlBlock block = block("BT").commandId(4).option(1, (char) 0xE2);
        block.bytes().put(6, Ebcdic.encode(bytes("BT")));
        assertThat(call(ann, block) + block.commandId() + keys()).isEqualTo(OK + "4X4 P2 P3 P4");
    }
}
