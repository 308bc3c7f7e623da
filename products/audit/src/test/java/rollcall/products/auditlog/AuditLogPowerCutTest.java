package rollcall.products.auditlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.log.LogKind;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogReader;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** What the Audit Server has committed survives a power cut, once and in order, and its logs always open again. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class AuditLogPowerCutTest {
    private static final int EVENTS = 12;
    private static final Instant START = Instant.parse("2001-01-01T00:00:00Z");

    /** Sends events as a nucleus does: after a failure, again from the first that was not acknowledged. */
    private static final class Events implements PowerCuts.Trial {
        final Path directory;
        final long seed;
        final int count;
        final boolean hasChangeLog;
        int acknowledged;

        Events(Path root, long seed, int count, boolean hasChangeLog) {
            this.count = count;
            this.hasChangeLog = hasChangeLog;
            directory = root.resolve("audit/AUDIT");
            this.seed = seed;
        }

        private static AuditEntry entry(int number) {
            return AuditEntry.mark(AuditEntry.Mark.BACKOUT, START.plusSeconds(number), 1, number, "");
        }

        private void send(Disk disk, int last) throws IOException {
            try (AuditLog log = AuditLog.open(disk, directory)) {
                for (int number = acknowledged + 1; number <= last; number++) {
                    if (log.isNew(new AuditRecord.Serial(1, number))) {
                        log.append(entry(number));
                        if (hasChangeLog) {
                            log.append(new ChangeRecord("", entry(number), Optional.empty(), Optional.empty()));
                        }
                    }
                    if (number % 2 == 0) {
                        log.commit();
                        acknowledged = number;
                    }
                    if (number % 4 == 0) {
                        log.switchSegment();
                    }
                    if (number == 6) {
                        log.switchChangeLog();
                    }
                    if (number == 10 && last == EVENTS) {
                        log.expire(START.plusSeconds(5), START.plusSeconds(number));
                    }
                }
            }
        }

        @Override
        public void work(SimulatedDisk disk) throws IOException {
            if (seed % 2 == 1) {
                disk.failOnceAfter(new SplittableRandom(seed).nextInt(120));
            }
            try {
                send(disk, count);
            } catch (IOException e) {
                send(disk, count);
            }
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            assertThat(!Head.existsIn(directory)
                            || ChainCheck.of(directory, Optional.empty())
                                    .fault()
                                    .isEmpty())
                    .as("the chain is whole before a restart")
                    .isTrue();
            send(disk, EVENTS + 2);
            ChainCheck.Result chain = ChainCheck.of(directory, Optional.empty());
            List<Long> all = LongStream.rangeClosed(1, EVENTS + 2).boxed().toList();

            assertThat(chain.fault()).isEmpty();
            assertThat(logged()).isEqualTo(chain.first() == 1 ? all : all.subList(4, all.size()));
            assertThat(changes()).isEqualTo(hasChangeLog ? all : List.of());
        }

        private List<Long> logged() throws IOException {
            List<Long> found = new ArrayList<>();
            for (Segment segment : Head.read(directory).segmentsIn(directory)) {
                for (String line : Files.readAllLines(segment.file())) {
                    found.add(AuditEntry.parse(line.getBytes(UTF_8)).transaction());
                }
            }
            found.removeIf(transaction -> transaction == 0);
            return found;
        }

        private List<Long> changes() throws IOException {
            List<ByteBuffer> bodies = new ArrayList<>();
            for (int number : LogKind.TRANSACTION.numbers(directory)) {
                LogReader.replay(
                        LogKind.TRANSACTION.header(), LogKind.TRANSACTION.path(directory, number), 0, bodies::add);
            }
            List<Long> found = new ArrayList<>();
            for (ByteBuffer body : bodies) {
                if (ChangeLogPlace.decode(body.duplicate()).isEmpty()) {
                    found.add(ChangeRecord.decode(body).entry().transaction());
                }
            }
            return found;
        }
    }

    private static PowerCuts cuts(int events, boolean hasChangeLog) throws Exception {
        return new PowerCuts((root, seed) -> new Events(root, seed, events, hasChangeLog));
    }

    @Test
    void eachEventIsInBothLogsOnce() throws Exception {
        cuts(EVENTS, true).sweep(PowerCuts.SEEDS);
    }

    @Test
    @Tag("slow")
    void eachSyncIsNeeded()
            throws Exception { // Some syncs matter only during the first commit, which few cuts of the longer work
        // would hit.
        NeededSyncs.assertEachPreventsALoss(cuts(2, false), "");
        NeededSyncs.assertEachPreventsALoss(cuts(2, true), "LogKind|LogWriter");
        // A search does without an index whose name is lost.
        NeededSyncs.assertEachPreventsALoss(
                cuts(EVENTS, true), "switchSegment", "directory AtomicFile.commit from AuditLog.switchSegment");
    }

    /** The restart cuts the uncommitted entries off, and the file is then finished without another entry. */
    @Test
    void whatARestartHasCutOffStaysAway() throws Exception {
        PowerCuts cuts = new PowerCuts((root, seed) -> {
            Path directory = root.resolve("audit");
            try (AuditLog log = AuditLog.open(Disk.local(), directory)) {
                log.append(Events.entry(1));
                log.commit();
            }
            Path segment = new Segment(directory, 1).file();
            Files.writeString(segment, "not committed\n", StandardOpenOption.APPEND);
            return new PowerCuts.Trial() {
                @Override
                public void work(SimulatedDisk disk) throws IOException {
                    try (AuditLog log = AuditLog.open(disk, directory)) {
                        log.switchSegment();
                    }
                }

                @Override
                public void check(SimulatedDisk disk) throws IOException {
                    AuditLog.open(disk, directory).close();
                    assertThat(ChainCheck.of(directory, Optional.empty()).fault())
                            .isEmpty();
                    assertThat(directory.resolve("uncommitted")).hasContent("not committed");
                }
            };
        });
        cuts.sweep(PowerCuts.SEEDS);
        NeededSyncs.assertEachPreventsALoss(cuts, "putUncommittedAside");
    }
}
