package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.readAll;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import rollcall.api.Adabas;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;

/** A clock that fails stands in for any fault. A system field asks it before a change begins, and the log in the middle of one. */
class ContainmentTest extends NucleusTestBase {
    private final AtomicReference<Predicate<String>> failsIn = new AtomicReference<>(caller -> false);

    @BeforeEach
    void start() throws IOException {
        TestNucleus created = new TestNucleus(
                root, "", "1,AA,1,A,DE\n1,TS,14,U,DT=E(DATETIME),SY=TIME", "{'AA':'a'}{'AA':'b'}{'AA':'c'}");
        InstantSource source = () -> {
            if (StackWalker.getInstance()
                    .walk(frames ->
                            frames.map(StackWalker.StackFrame::getClassName).anyMatch(failsIn.get()))) {
                failsIn.set(caller -> false);
                throw new OutOfMemoryError("planted");
            }
            return Instant.now();
        };
        created.calendar = source.withZone(ZoneOffset.UTC);
        start(created);
        assertThat(set(ann, 1, "x") + set(bob, 2, "y")).isEqualTo("rsp 0/0rsp 0/0");
    }

    private static String set(Adabas user, long isn, String value) {
        return write(user, block("A1").isn(isn).option(1, 'H'), "AA.", value);
    }

    private String values() {
        return readAll(nucleus.user("READER"), block("L3").commandId("ALL").additions1("AA"), "AA.");
    }

    private void takeTheOneFailure() {
        assertThat(nucleus.contained).singleElement().isInstanceOf(OutOfMemoryError.class);
        nucleus.contained.clear();
        assertThat(nucleus.console)
                .anyMatch(line -> line.matches("RCL0220 .* Command A1 of user ANN job JOB has failed .*"));
    }

    @Test
    void aFailedCommandBacksOutItsUserAndNobodyElse() {
        failsIn.set(caller -> caller.endsWith("SystemFields"));
        assertThat(set(ann, 3, "z")).isEqualTo("rsp 9/200");
        takeTheOneFailure();
        assertThat(set(bob, 1, "w")).isEqualTo("rsp 0/0");
        assertThat(call(bob, block("ET"))).isEqualTo("rsp 0/0");
        assertThat(set(ann, 3, "v")).isEqualTo("rsp 0/0");
        assertThat(values()).isEqualTo("v w y");
    }

    @Test
    void aChangeThatFailsHalfWayLeavesWhatWasCommitted() {
        call(bob, block("ET"));
        set(bob, 2, "q");
        failsIn.set(caller -> caller.endsWith("LoggedStore"));
        assertThat(set(ann, 3, "z")).startsWith("rsp 9/");
        takeTheOneFailure();
        assertThat(call(bob, block("ET"))).isEqualTo("rsp 9/66");
        assertThat(values()).isEqualTo("a c y");
        assertThat(set(ann, 3, "z") + call(ann, block("ET"))).isEqualTo("rsp 0/0rsp 0/0");
        nucleus.modify("CANCEL");
        nucleus.start();
        assertThat(values()).isEqualTo("a y z");
    }
}
