package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.testing.system.TestSystem.eventually;

import java.util.List;
import org.junit.jupiter.api.Test;
import rollcall.api.Adabas;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.products.SecureTestBase;

/** A search through a second file tells of its values, and so needs the right to it. */
class CoupledSearchRightsTest extends SecureTestBase {
    @Test
    void theOtherFileNeedsARight() throws Exception {
        for (int file : List.of(5, 6)) {
            try (UtilityPort port = UtilityPort.open(system.directory, 1)) {
                FileChanges.define(port, file, FdtParser.parse("COUPLED='AA',6,'AA'\n1,AA,1,A,DE"));
            }
        }
        racf("AU ANN NOPASSWORD\nRDEF ADASEC CMD00001.FIL00005 UACC(READ)\nRDEF ADASEC CMD00001.FIL00006 UACC(NONE)");
        system.start();
        try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
            ControlBlock coupled = new ControlBlock().command("S5").file(5).isn(1);
            coupled.bytes().putShort(56, (short) 6);
            assertThat(List.of(find(link, "AA."), find(link, "/6/AA."), link.call(coupled)))
                    .containsExactly(0, 200, 200);
            racf("PE CMD00001.FIL00006 CL(ADASEC) ID(ANN) ACC(READ)");
            eventually(() -> assertThat(List.of(find(link, "/6/AA."), link.call(coupled)))
                    .containsExactly(0, 113));
        }
    }

    private static int find(Adabas link, String search) {
        return link.call(
                new ControlBlock().command("S1").file(5), AdabasBuffer.search(search), AdabasBuffer.value(new byte[1]));
    }
}
