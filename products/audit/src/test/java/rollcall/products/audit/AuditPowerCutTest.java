package rollcall.products.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rollcall.api.Database;
import rollcall.svc.router.BlockingHost;
import rollcall.svc.router.LinkRoutine;
import rollcall.testing.cli.Cli;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;
import rollcall.testing.products.SystemTrial;

/** Cuts the power of a whole system, while events are on their way from the nucleus to the logs of the Audit Server. */
@Tag("slow")
class AuditPowerCutTest extends AuditTestBase {
    private static final int TRANSACTIONS = 4;

    /** Each transaction hires one employee, whose id stands for it. */
    private final class Hiring extends SystemTrial {
        final List<String> acknowledged = new ArrayList<>();

        Hiring(Path directory, long seed) throws IOException {
            super(AuditPowerCutTest.this.root, directory, seed, 120);
        }

        private boolean isDelivered() throws InterruptedException {
            return system.command("F ADANUC,DAUDSTAT").matches("(?s).*1702 +CONNECTED +[0-9]+ +[0-9]+ +0 .*");
        }

        @Override
        protected void use(SimulatedDisk disk) {
            try (LinkRoutine link = system.space.core().link("ANN", new BlockingHost())) {
                Database database = new Database(link, DATABASE);
                for (int number = 1; number <= TRANSACTIONS; number++) {
                    hire(database, 100, "E" + number, "R");
                    if (number % 2 == 0) {
                        awaitOrTrouble(disk, this::isDelivered);
                    }
                    if (number == 2) {
                        database.backout();
                    } else {
                        database.commit();
                        acknowledged.add("E" + number);
                    }
                }
                awaitOrTrouble(disk, this::isDelivered);
            }
        }

        @Override
        protected void beforeEnd() throws InterruptedException {
            system.command("C AUDIT");
        }

        @Override
        protected void checkRestarted() throws Exception {
            // These may get the numbers of transactions that the power cut has wiped out.
            try (LinkRoutine link = system.space.core().link("BOB", new BlockingHost())) {
                Database database = new Database(link, DATABASE);
                for (int number = 1; number <= 2; number++) {
                    hire(database, 100, "E1" + number, "R");
                    database.commit();
                }
            }
            eventually(() -> assertThat(isDelivered()).isTrue());
            List<String> stored = idsIn(run("unload", root, "--db", DATABASE, "--file", 100));
            List<String> events = run("audit", "search", root, "--format", "json");

            assertThat(stored).containsAll(acknowledged);
            assertThat(idsIn(events)).doesNotHaveDuplicates();
            assertThat(idsIn(events.stream()
                            .filter(line -> !line.contains("backedOut"))
                            .toList()))
                    .isEqualTo(stored);
            assertThat(run("audit", "search", root, "--type", "gap")).isEmpty();

            run("audit", "verify", root);
            assertThat(idsIn(run(
                            "adarpe",
                            root,
                            "EXTRACT",
                            "NAME=A,OUTPUTFILE=OUT,FORMAT=JSON,IMAGE=AI,TRANSACTIONLEVEL=RECORD",
                            "--in",
                            root.resolve("audit/AUDIT/tlog"),
                            "--out=-",
                            "--dd=MERGIN1=" + root.resolve("m1"),
                            "--dd=MERGIN2=" + root.resolve("m2"))))
                    .isEqualTo(stored);
        }
    }

    private static List<String> run(Object... arguments) {
        Cli result = Cli.run(arguments);
        assertThat(result.code()).as(result.err()).isZero();
        return result.out().lines().toList();
    }

    private static List<String> idsIn(List<String> lines) {
        return lines.stream()
                .flatMap(line -> Pattern.compile("\"(E[0-9]+) *\"")
                        .matcher(line)
                        .results()
                        .limit(1))
                .map(id -> id.group(1))
                .toList();
    }

    private PowerCuts cuts() throws Exception {
        configure(
                "",
                EVERYTHING,
                "FORMAT NAME=ID,FB='AA,8,A.';DESTINATION NAME=FEED,TYPE=FILE;"
                        + PAYROLL.replace("DESTINATIONS=ALOG", "DESTINATIONS=(ALOG,FEED)") + ",FORMAT=ID");
        return new PowerCuts(Hiring::new);
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void theLogsHaveEachCommittedChangeOnceAndNoOtherAsCommitted() throws Exception {
        cuts().sweep(PowerCuts.SEEDS / 5);
    }

    @Test
    void theSenderSyncsWhatItDelivers() throws Exception {
        NeededSyncs.assertEachPreventsALoss(cuts(), "AuditSender");
    }
}
