package rollcall.products.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcall.testing.cli.Cli;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;
import rollcall.testing.products.ArchivingTestBase;
import rollcall.testing.products.SystemTrial;

/** Cuts the power of a whole system during a MOVE, from the definition of its plan to its end. */
@Tag("slow")
class ArchivingPowerCutTest extends ArchivingTestBase {
    /** With their items, enough for two batches. */
    private static final int COUNT = 200;

    private static final String OURS = "Activit|Vault|PlanRepository|WaitingLists";

    private List<String> orders;
    private List<String> items;

    private final class Move extends SystemTrial {
        final boolean hasList;
        boolean defined;
        boolean submitted;

        Move(Path directory, long seed, boolean hasList) throws IOException {
            super(ArchivingPowerCutTest.this.root, directory, seed, 150);
            this.hasList = hasList;
        }

        private String adr(String command) throws InterruptedException {
            return system.command("F DAEMON,ADR " + command).replaceAll(" +", " ");
        }

        @Override
        protected void use(SimulatedDisk disk) throws InterruptedException {
            adr("DEFINE,PLANS");
            defined = adr("PLANS").contains("P/A");
            submitted = defined && adr("RUN,P/A").contains("is pending");
            awaitOrTrouble(
                    disk, () -> !submitted || system.console().matches("(?s).*(is completed|RCL1004|RCL1005).*"));
        }

        @Override
        protected void checkRestarted() throws Exception {
            if (!defined) {
                adr("DEFINE,PLANS");
            }
            if (!submitted && !(adr("ACTIVITIES") + adr("ACTIVITIES,COMPLETED")).contains("P/A")) {
                assertThat(adr("RUN,P/A")).contains("is pending");
            }
            adr("RESUME,1");

            assertThat(endOf(1)).endsWith(" %d %d %<d %d 0 0".formatted(COUNT, 3 * COUNT, COUNT));
            assertThat(rowsOf(1, 10).size() + rowsOf(1, 11).size()).isZero();
            assertThat(rowsOf(2, 20).stream().map(row -> row.replaceFirst("\"ISN\":[0-9]+", "")))
                    .hasSize(COUNT)
                    .doesNotHaveDuplicates();
            assertThat(adr("RECALL,V,1")).contains("is pending");
            endOf(2);
            assertThat(rowsOf(1, 10)).isEqualTo(orders);
            assertThat(rowsOf(1, 11)).isEqualTo(items);
            if (hasList && submitted) {
                assertThat(adr("PLANS")).contains("No list available");
            }
        }

        private String endOf(int number) {
            AtomicReference<String> line = new AtomicReference<>();
            eventually(() -> line.set(adr("ACTIVITIES,COMPLETED")
                    .lines()
                    .map(text -> text.replace("RCL1001", "").strip())
                    .filter(text -> text.startsWith(number + " "))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(system.console()))));
            assertThat(line.get()).contains("COMPLETED");
            return line.get();
        }

        private List<String> rowsOf(int database, int file) {
            return Cli.run("unload", root, "--db", database, "--file", file)
                    .out()
                    .lines()
                    .toList();
        }
    }

    private PowerCuts cuts(boolean hasList) throws Exception {
        loadOrders(COUNT);
        // Without a unique value, a record that is transferred twice would be there twice.
        defineFile(2, 20, ORDERS.replace(",UQ", ""));
        orders = rows(1, 10);
        items = rows(1, 11);
        system.member(
                "PLANS",
                "VAULT NAME=V\nPLAN NAME=P,VAULT=V\nACTION NAME=A"
                        + (hasList ? ",MODE=TODOLIST\n" + FILES : "\n" + FILES + "SYNTAX\n" + MOVE + "\nEND\n"));
        if (hasList) {
            Files.write(
                    Files.createDirectories(root.resolve("archive")).resolve("P.A.todo"),
                    IntStream.rangeClosed(1, COUNT)
                            .mapToObj(isn -> "MOVE ORDERS %d; TRANSFER ORDERS %<d TO OLD; MOVE ITEMS %d; MOVE ITEMS %d"
                                    .formatted(isn, 2 * isn - 1, 2 * isn))
                            .toList());
        }
        return new PowerCuts((directory, seed) -> new Move(directory, seed, hasList));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void noRecordIsLostOrDoubled(boolean hasList) throws Exception {
        cuts(hasList).sweep(PowerCuts.SEEDS / 20);
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void eachSyncIsNeeded() throws Exception {
        NeededSyncs.assertEachPreventsALoss(
                cuts(true),
                OURS,
                // The next two are followed by another sync of their directory, and only keep the order of two names in
                // it.
                "directory AtomicFile.commit from Activities.submit",
                "directory Disk.createDirectories from Activities.<init>",
                // This one is for directories that a killed attempt has made without a sync.
                "directory VaultWriter.syncDirectories");
    }
}
