package rollcall.nucleus.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.find;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;

/** Transactions whose before images are more than the heap keeps. */
class LargeTransactionTest extends NucleusTestBase {
    private static final int RECORDS = 700;

    @BeforeEach
    void changeAll() throws IOException {
        start(new TestNucleus(
                root,
                "ADARUN NH=4000,NISNHQ=1000",
                "1,KY,1,A,DE\n1,TA,0,A,LA\n1,LB,0,A,LB,NB",
                ("{'KY':'o','TA':'" + "a".repeat(16_000) + "'}").repeat(RECORDS)));
        for (int isn = 1; isn <= RECORDS; isn++) {
            assertThat(
                            isn % 7 == 0
                                    ? call(ann, block("E1").isn(isn))
                                    : write(ann, block("A1").isn(isn).option(1, 'H'), "KY.", "n"))
                    .isEqualTo("rsp 0/0");
        }
        assertThat(write(ann, block("N1"), "KY.", "n")).isEqualTo("rsp 0/0");
    }

    private String counts() {
        return Stream.of("o", "n")
                .map(key -> {
                    ControlBlock search = block("S1");
                    find(bob, search, "KY.", key);
                    return key + search.isnQuantity();
                })
                .collect(Collectors.joining(" "));
    }

    @Test
    void aBackoutHasEveryImage() {
        assertThat(counts()).isEqualTo("o0 n601");
        call(ann, block("BT"));
        assertThat(counts()).isEqualTo("o700 n0");
    }

    @ParameterizedTest
    @CsvSource({"false,false,o700 n0", "true,false,o700 n0", "true,true,o0 n601"})
    void aRestartHasThemToo(boolean checkpoint, boolean commit, String counts) {
        nucleus.modify(checkpoint ? "SYNCC" : "DSTAT");
        if (commit) {
            call(ann, block("ET"));
        }
        nucleus.modify("CANCEL");
        nucleus.start();
        assertThat(counts()).isEqualTo(counts);
        nucleus.modify("CANCEL");
        nucleus.start();
        assertThat(counts()).isEqualTo(counts);
    }

    @Test
    void aGapInALargeObjectHasALimit() {
        assertThat(write(ann, block("A1").isn(1), "LB(15000000,1),LB(30000000,1),LB(45000000,1).", "xyz"))
                .isEqualTo("rsp 49/0");
        assertThat(write(ann, block("A1").isn(1), "LB(100000,1).", "x")).isEqualTo("rsp 0/0");
    }
}
