package rollcall.nucleus.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.ProtectionLogs;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.utility.DatabaseSave;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.storage.files.LogReader;
import rollcall.storage.files.LogWriter;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** {@code -Drollcall.seeds=10000} makes more cuts. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class PowerCutTest {
    @Test
    void anAcknowledgedCommitSurvivesAndNoTransactionSurvivesInPart() throws Exception {
        new PowerCuts(TransactionTrial::new).sweep(PowerCuts.SEEDS);
    }

    @Test
    void aUtilityHasAllItsEffectOrNone() throws Exception {
        new PowerCuts((directory, seed) -> new UtilityTrial(directory)).sweep(PowerCuts.SEEDS / 2);
    }

    /** A restore in the place of a store that was lost. */
    private static PowerCuts.Trial restore(Path root, long seed) throws IOException {
        SystemDirectory system = new SystemDirectory(root);
        TestNucleus.load(system, "1,AA,1,A", "AA\nx");
        ByteArrayOutputStream save = new ByteArrayOutputStream();
        try (UtilityPort port = UtilityPort.open(system, 1)) {
            DatabaseSave.save(port, List.of(), save, Instant.now());
        }
        Files.delete(system.database(1).resolve("data.mdb"));
        return new PowerCuts.Trial() {
            private boolean done;

            @Override
            public void work(SimulatedDisk disk) throws IOException {
                // The nucleus was killed before it had synced these.
                try (LogWriter log = LogKind.PROTECTION.resume(
                        disk, system.database(1), 1, Files.size(LogKind.PROTECTION.path(system.database(1), 1)))) {
                    for (int count = 0; count < 3; count++) {
                        log.append(new LogRecord.Layout(11, "1,AA,1,A").encode());
                        log.flush();
                    }
                }
                restore(disk);
            }

            private void restore(SimulatedDisk disk) throws IOException {
                try (UtilityPort port = UtilityPort.open(
                        new SystemDirectory(root, disk), 1, Purpose.RESTORE_FILES, UtilityGuard.NONE, warning -> {})) {
                    DatabaseSave.restore(
                            port, new ByteArrayInputStream(save.toByteArray()), "save", any -> List.of(), true);
                    done = true;
                }
            }

            @Override
            public void check(SimulatedDisk disk) throws IOException {
                if (!done) {
                    restore(disk);
                }
                assertThat(TestNucleus.unload(system)).contains("x");
                new ProtectionLogs(LogKind.PROTECTION.directory(system.database(1))).read(1, (number, record) -> true);
            }
        };
    }

    /** A new log gets records that are written and not synced. */
    private static PowerCuts.Trial newLog(Path root, long seed) {
        return new PowerCuts.Trial() {
            @Override
            public void work(SimulatedDisk disk) throws IOException {
                try (LogWriter log = LogKind.PROTECTION.create(disk, root, 1)) {
                    for (int count = 0; count < 5; count++) {
                        log.append(new byte[] {1, 2, 3});
                        log.flush();
                    }
                }
            }

            @Override
            public void check(SimulatedDisk disk) throws IOException {
                if (!LogKind.PROTECTION.numbers(root).isEmpty() && Files.exists(root.resolve("plog/SYNCED"))) {
                    LogReader.replay(
                            LogKind.PROTECTION.header(),
                            LogKind.PROTECTION.path(root, 1),
                            0,
                            body -> assertThat(body.remaining()).isEqualTo(3));
                }
            }
        };
    }

    @Test
    void anInterruptedRestoreOfALostStoreCanBeRepeated() throws Exception {
        new PowerCuts(PowerCutTest::restore).sweep(PowerCuts.SEEDS / 4);
    }

    @Test
    @Tag("slow")
    @Timeout(900)
    void eachSyncThatIsLeftOutCausesALossThatIsCaught() throws Exception {
        List<PowerCuts> works = List.of(
                new PowerCuts(PowerCutTest::newLog),
                new PowerCuts(PowerCutTest::restore),
                new PowerCuts(TransactionTrial::new),
                new PowerCuts((directory, seed) -> new UtilityTrial(directory)));
        Set<String> unnoticed = new TreeSet<>();
        for (PowerCuts work : works) {
            work.sweep(20);
            unnoticed.addAll(work.syncSites());
        }
        assertThat(unnoticed).hasSizeGreaterThan(12);
        for (int seeds : List.of(15, 200)) {
            for (PowerCuts work : works) {
                unnoticed = work.syncsThatNoLossShows(unnoticed, seeds);
            }
        }
        assertThat(unnoticed).isEmpty();
    }
}
