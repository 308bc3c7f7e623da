package rollcall.nucleus.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.Transaction;
import rollcall.storage.files.Disk;
import rollcall.storage.files.DiskFile;
import rollcall.storage.files.Frames;
import rollcall.storage.files.LogReader;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** After a power cut and a restart, the queue has each stored change once, and tells truly how its transaction has ended. */
class AuditQueuePowerCutTest {
    private static final int FILE = 11;
    private static final int SESSIONS = 3;
    private static final int TRANSACTIONS = 6;

    /** So small that a file takes two or three transactions. */
    private static final long CAPACITY = 3000;

    private static final Clock CLOCK = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);

    /** Each transaction adds one record. The first session is killed, the second ends in order, and the last goes on until the cut. */
    private static final class Sessions implements PowerCuts.Trial {
        final Path home;
        final Random random;
        final long seed;
        final Server server = new Server();
        final List<AuditRecord.Serial> reads = new ArrayList<>();
        final List<AuditRecord.Serial> promisedReads = new ArrayList<>();

        Sessions(Path directory, long seed) throws IOException {
            home = directory.resolve("db");
            this.seed = seed;
            random = new Random(seed);
            try (DurableStore database = open(Disk.local())) {
                database.maintenance().define(database.maintenance().stage(FILE, FdtParser.parse("1,AA,1,A")));
            }
        }

        private DurableStore open(Disk disk) throws IOException {
            return DurableStore.open(disk, home, DurableStore.Policy.FOR_UTILITIES, CLOCK)
                    .orElseThrow();
        }

        @Override
        public void work(SimulatedDisk disk) throws IOException {
            for (int session = 0; session < SESSIONS; session++) {
                DurableStore database = open(disk);
                try {
                    AuditQueue queue = new AuditQueue(disk, home, 2, CAPACITY, database, CLOCK);
                    try {
                        database.enlist(queue);
                        if (session == 1 && seed % 2 == 1) {
                            disk.failOnceAfter(random.nextInt(20));
                        }
                        for (int number = 1; number <= TRANSACTIONS; number++) {
                            change(database, queue, (long) session * TRANSACTIONS + number);
                        }
                    } finally {
                        if (disk.isCut()) {
                            queue.close(true);
                        }
                    }
                    if (session == 1) {
                        end(database, queue, disk);
                    }
                } catch (IOException e) {
                    if (seed % 2 == 0) {
                        throw e;
                    }
                } finally {
                    database.abandon();
                }
            }
        }

        /** An orderly end keeps even the reads. In every fourth try, all has been delivered by then. */
        private void end(DurableStore database, AuditQueue queue, SimulatedDisk disk) throws IOException {
            database.sync();
            read(database, queue);
            if (seed % 4 == 2 && !disk.isCut()) {
                try (DiskFile current = disk.open(queue.path(queue.currentNumber()))) {
                    current.sync();
                }
                deliverFinished(queue);
                server.take(queue.path(queue.currentNumber()));
                queue.release(queue.waitingBytes());
            }
            if (queue.close(false) == 0 && seed % 2 == 0 && !disk.isCut()) {
                promisedReads.addAll(reads);
            }
        }

        /** Does what the sender does with the files before the present one. Without a failure, they are on disk by now. */
        private void deliverFinished(AuditQueue queue) throws IOException {
            for (int number : LogKind.AUDIT.numbers(queue.directory)) {
                if (number < queue.currentNumber() && seed % 2 == 0) {
                    server.take(queue.path(number));
                    queue.disk.delete(queue.path(number));
                }
            }
        }

        private void read(DurableStore database, AuditQueue queue) {
            reads.add(queue.nextSerial());
            queue.add(
                    new AuditRecord.Command(
                            reads.get(reads.size() - 1),
                            AuditRecord.Type.READ,
                            0,
                            false,
                            false,
                            new LoggedCommand(LoggedCommand.Kind.COMMAND),
                            List.of()),
                    database.store().file(FILE).orElseThrow());
        }

        private void change(DurableStore database, AuditQueue queue, long isn) throws IOException {
            queue.maintain(true);
            if (queue.failure().isPresent() || (!database.isWritable() && !database.checkpoint())) {
                return;
            }
            Transaction transaction = AuditedInsert.write(FILE, database, queue, isn);
            if (random.nextBoolean()) {
                read(database, queue);
                queue.maintain(true);
                deliverFinished(queue);
            }
            database.commit(transaction);
            if (random.nextInt(3) > 0) {
                database.sync();
            }
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            try (DurableStore database = open(disk)) {
                AuditQueue queue = new AuditQueue(disk, home, 2, CAPACITY, database, CLOCK);
                queue.close(true);
                StoredFile file = database.store().file(FILE).orElseThrow();

                for (int number : LogKind.AUDIT.numbers(queue.directory)) {
                    server.take(queue.path(number));
                }
                assertThat(server.open).as("transactions without an end").isEmpty();
                assertThat(server.seen).containsAll(promisedReads);
                assertThat(server.committed)
                        .containsExactlyInAnyOrderElementsOf(LongStream.rangeClosed(1, (long) SESSIONS * TRANSACTIONS)
                                .filter(isn -> file.read(isn) != null)
                                .boxed()
                                .toList());
            }
        }
    }

    /** Reads a queue as sender and Audit Server do. They pass over a file without a header, and a record that they have had before. */
    private static final class Server {
        final Set<AuditRecord.Serial> seen = new HashSet<>();
        final Map<Long, Long> open = new HashMap<>();
        final List<Long> committed = new ArrayList<>();

        void take(Path file) throws IOException {
            if (Files.size(file) >= Frames.HEADER_BYTES) {
                LogReader.replay(LogKind.AUDIT.header(), file, 0, body -> take(AuditRecord.decode(body)));
            }
        }

        private void take(AuditRecord record) {
            if (record instanceof AuditRecord.Command command
                    && seen.add(command.serial())
                    && command.transaction() != 0) {
                assertThat(open.put(command.transaction(), command.command().number(Slot.ISN)))
                        .as("an open transaction of that number")
                        .isNull();
            } else if (record instanceof AuditRecord.End end && seen.add(end.serial())) {
                assertThat(open.containsKey(end.transaction()))
                        .as("the end of a known transaction: " + end)
                        .isTrue();
                Long isn = open.remove(end.transaction());
                if (end.committed()) {
                    committed.add(isn);
                }
            }
        }
    }

    @Test
    @Tag("slow")
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void eachStoredChangeIsInTheQueueOnceAsCommitted() throws Exception {
        PowerCuts cuts = new PowerCuts(Sessions::new);
        cuts.sweep(PowerCuts.SEEDS);
        // That sync is the test's own, not the queue's.
        NeededSyncs.assertEachPreventsALoss(cuts, "AuditQueue", "file AuditQueuePowerCutTest$Sessions.end");
    }

    @Test
    void aChangeWhoseRecordCouldNotBeSyncedNeverCommits(@TempDir Path directory) throws IOException {
        SimulatedDisk disk = new SimulatedDisk(0);
        Sessions sessions = new Sessions(directory, 0);
        try (DurableStore database = sessions.open(disk)) {
            AuditQueue queue = new AuditQueue(disk, sessions.home, 2, 1, database, CLOCK);
            database.enlist(queue);
            Transaction transaction = AuditedInsert.write(FILE, database, queue, 1);
            disk.failOnceAfter(0);
            queue.maintain(false);
            queue.maintain(true);
            database.commit(transaction);
            database.sync();

            assertThat(queue.failure()).isEmpty();
            assertThat(database.store().file(FILE).orElseThrow().read(1)).isNull();
            queue.close(true);
        }
    }
}
