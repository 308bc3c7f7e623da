package rollcall.products.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import rollcall.testing.cli.RollcallProcess;
import rollcall.testing.products.ArchivingTestBase;

/** Kills the process at random points of a MOVE. */
@Tag("slow")
class ArchivingKillTest extends ArchivingTestBase {
    private static final int ROUNDS = Integer.getInteger("rollcall.crashes", 3);
    private static final int COUNT = 2000 * ROUNDS;

    @Test
    void nothingIsLostOrDoubled() throws Exception {
        loadOrders(COUNT);
        // Without a unique value, a record that is transferred twice would be there twice.
        defineFile(2, 20, ORDERS.replace(",UQ", ""));
        List<String> orders = rows(1, 10);
        List<String> items = rows(1, 11);
        Random random = new Random(ROUNDS);
        for (int round = 0; round < ROUNDS; round++) {
            Process process = RollcallProcess.startSystem(root);
            try {
                if (round == 0) {
                    define("", MOVE);
                    adr("RUN,P/A");
                }
                long before = objects();
                eventually(() -> assertThat(objects()).isGreaterThan(before));
                LockSupport.parkNanos(random.nextLong(40_000_000));
            } finally {
                process.destroyForcibly().waitFor();
            }
        }
        assertThat(rows(1, 10)).as("the last kill came before the end").isNotEmpty();
        system.start();
        assertThat(awaitEnd(1)).isEqualTo("COMPLETED %d %d %d %d 0 0".formatted(COUNT, 3 * COUNT, 3 * COUNT, COUNT));
        assertThat(rows(1, 10).size() + rows(1, 11).size()).isZero();
        assertThat(rows(2, 20).stream().map(row -> row.replaceFirst("\"ISN\":[0-9]+", "")))
                .hasSize(COUNT)
                .doesNotHaveDuplicates();
        assertThat(complete("RECALL,V,1")).endsWith(" " + 3 * COUNT + " 0 0");
        assertThat(rows(1, 10)).isEqualTo(orders);
        assertThat(rows(1, 11)).isEqualTo(items);
    }

    private long objects() {
        return Long.parseLong(adr("ACTIVITIES").replaceAll("(?s).*P/A +\\S+ +\\S+ \\S+ +([0-9]+).*", "$1"));
    }
}
