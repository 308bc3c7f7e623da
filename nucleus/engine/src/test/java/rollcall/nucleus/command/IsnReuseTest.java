package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.call;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fdt.Layout;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.operator.cards.Deck;

class IsnReuseTest extends NucleusTestBase {
    private long add() {
        ControlBlock block = block("N1");
        write(ann, block, "AA.", "x");
        return block.isn();
    }

    @Test
    void theLowestFreeIsnIsTakenOnceItsDeletionIsCommitted() throws IOException {
        start(new TestNucleus(
                root,
                "",
                "ISNREUSE=YES\nMINISN=3\n1,AA,1,A",
                "{'ISN':3,'AA':'a'}\n{'ISN':5,'AA':'b'}\n{'ISN':6,'AA':'c'}"));
        call(bob, block("E1").isn(3));
        assertThat(List.of(add(), add())).containsExactly(4L, 7L);
        call(bob, block("ET"));
        assertThat(add()).isEqualTo(3);
        call(ann, block("BT"));
        assertThat(List.of(add(), add(), add(), add())).containsExactly(3L, 4L, 7L, 8L);
        assertThat(write(ann, block("N2").isn(2), "AA.", "x")).isEqualTo("rsp 113/0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"(isn,ds)|true", "(noisn,ds)|false", "ds|false"})
    void anFduAsksForIt(String reuse, boolean expected) {
        assertThat(Layout.of(List.of(Deck.of("a.fdt", "1,AA,1,A"), Deck.of("a.fdu", "reuse = " + reuse)), any -> {})
                        .fdt()
                        .settings()
                        .reusesIsns())
                .isEqualTo(expected);
    }
}
