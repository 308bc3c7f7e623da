package rollcall.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.testing.cli.Cli;
import rollcall.testing.cli.RollcallProcess;
import rollcall.testing.outside.Outside;
import rollcall.testing.system.SystemTestBase;
import rollcall.testing.wire.WireClient;

/** A nucleus in a process with little memory. */
@Tag("slow")
class SmallMemoryTest extends SystemTestBase {
    private static final int RECORDS = 5000;

    private static int call(WireClient client, String command, long isn, AdabasBuffer... buffers) {
        return client.call(
                new ControlBlock().command(command).database(1).file(2).isn(isn).option(1, 'H'), buffers);
    }

    @Test
    void aTransactionLargerThanTheHeapRunsAndIsBackedOutAfterAKill() throws Exception {
        Path data = root.resolve("big.csv");
        Files.write(
                data,
                Stream.concat(
                                Stream.of("KY,TA,TB"),
                                Collections.nCopies(RECORDS, "1," + "a".repeat(16_000) + "," + "b".repeat(16_000))
                                        .stream())
                        .toList());
        assertThat(Cli.run(
                                "load",
                                root,
                                "--file",
                                2,
                                "--layout",
                                Files.writeString(root.resolve("big.fdt"), "1,KY,1,U\n1,TA,0,A,LA\n1,TB,0,A,LA"),
                                data)
                        .code())
                .isZero();

        for (boolean restarted : List.of(false, true)) {
            Process process = RollcallProcess.startSystem(Map.of("JAVA_TOOL_OPTIONS", "-Xmx96m"), root);
            try (WireClient client =
                    WireClient.connected(Integer.parseInt(Files.readString(root.resolve("run/endpoints.properties"))
                            .replaceFirst("(?s).*adatcp.1=[^:]*:(\\d+).*", "$1")))) {
                for (int isn = 1; isn <= RECORDS; isn++) {
                    AdabasBuffer record = restarted ? AdabasBuffer.record(1) : AdabasBuffer.record(new byte[] {'2'});
                    assertThat(call(client, restarted ? "L1" : "A1", isn, AdabasBuffer.format("KY."), record))
                            .isZero();
                    assertThat(record.data().get(0)).isEqualTo((byte) (restarted ? '1' : '2'));
                }
            } finally {
                process.destroyForcibly().waitFor();
            }
        }
    }

    @Test
    void aDatabaseOpensUnderALimitOnAddressSpace() throws Exception {
        Outside.Result result = Outside.run(
                Map.of("MALLOC_ARENA_MAX", 2, "JAVA_TOOL_OPTIONS", "-Xmx128m"),
                Stream.concat(
                                Stream.of("sh", "-c", "ulimit -v 6000000; exec \"$@\"", "sh"),
                                Stream.of(RollcallProcess.command("unload", root, "--file", 1)))
                        .toArray());
        assertThat(result.out()).contains("{\"ISN\":2,\"BA\":200}");
    }
}
