package rollcall.nucleus.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fixture.Calls;
import rollcall.nucleus.fixture.NucleusTestBase;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;
import rollcall.svc.router.Caller;

class FormatsTest extends NucleusTestBase {
    private final Formats formats = new Formats(false, id -> {});
    private final Fdt fdt = FdtParser.parse(TestNucleus.LAYOUT);

    private void parse(String text) {
        formats.of(
                new Call(
                        new Caller("JOB", "ANN"),
                        TestNucleus.block("L1"),
                        List.of(CallBuffer.sending(AdabasBuffer.FORMAT, Calls.bytes(text))),
                        ByteOrder.BIG_ENDIAN),
                fdt);
    }

    @Test
    void theFormatBuffersOfACallShareOneLimit() throws IOException {
        start("");
        AdabasBuffer half = AdabasBuffer.format("AT1-250(1-200).");
        AdabasBuffer record = AdabasBuffer.record(100_000);
        assertThat(Calls.call(ann, TestNucleus.block("L1").isn(1), half, record, half, record))
                .isEqualTo("rsp 0/0");
        for (int keptAlready = 0; keptAlready < 2; keptAlready++) {
            assertThat(Calls.call(
                            ann,
                            TestNucleus.block("L1").isn(1),
                            half,
                            record,
                            half,
                            record,
                            AdabasBuffer.format("AA."),
                            record))
                    .isEqualTo("rsp 42/0");
            assertThat(Calls.read(ann, TestNucleus.block("L1").isn(1), "AA.")).isEqualTo("P1______");
        }
    }

    @Test
    void manySmallFormatBuffersAreKeptButFewLargeOnes() {
        for (int round = 0; round < 2; round++) {
            IntStream.range(0, 1500).forEach(i -> parse("AA,'" + i + "'."));
        }
        assertThat(formats.translations()).isEqualTo(1500);
        for (int round = 0; round < 2; round++) {
            IntStream.range(0, 50).forEach(i -> parse("255X,".repeat(800) + "'" + i + "'."));
        }
        assertThat(formats.translations()).isEqualTo(1600);
    }

    @Test
    void aHugeFormatBufferPushesNoOtherOut() {
        parse("AA.");
        IntStream.range(0, 3).forEach(i -> parse("AA-AE,".repeat(7000) + "'" + i + "'."));
        parse("AA.");
        assertThat(formats.translations()).isEqualTo(4);
    }
}
