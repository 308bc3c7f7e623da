package rollcall.nucleus.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.Transaction;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogPosition;
import rollcall.storage.files.LogReader;
import rollcall.svc.router.ResponseCode;
import rollcall.testing.disk.ScratchDirectory;
import rollcall.testing.disk.SimulatedDisk;

/** Audited commits on a disk that fails or loses its power, with syncs that are requested at one moment and done at a later one. */
class DurablePositionTest {
    private static final int FILE = 11;
    private static final Clock CLOCK = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);

    /** Each transaction adds one record, so its ISN stands for it. */
    private static final class Run implements DurableStore.Listener {
        final DurableStore database;
        final AuditQueue queue;
        final Random random;
        final NavigableMap<Long, Long> waitingIsns = new TreeMap<>();
        final Map<Long, Long> isnOfTransaction = new HashMap<>();
        final List<Long> acknowledged = new ArrayList<>();
        final List<Long> refused = new ArrayList<>();
        final Queue<LogPosition> requested = new ArrayDeque<>();
        long durable;

        Run(Disk disk, Path home, long seed) throws IOException {
            random = new Random(seed);
            database = open(disk, home);
            database.maintenance().define(database.maintenance().stage(FILE, FdtParser.parse("1,AA,1,A")));
            queue = new AuditQueue(disk, home, 2, 16_000, database, CLOCK);
            database.enlist(queue);
            database.listen(this);
        }

        void step(long isn) {
            switch (random.nextInt(12)) {
                case 0, 1 -> requested.add(database.requestSync());
                case 2, 3 -> finishOldestSync();
                case 4 -> database.sync();
                case 5 -> database.switchLog();
                default -> commit(isn);
            }
            queue.maintain(false);
        }

        /** Stands for the thread of the group commit, which leaves a failure to the next poll. */
        private void finishOldestSync() {
            if (!requested.isEmpty() && catchThrowable(requested.remove()::awaitDurable) == null) {
                assertThat(database.durablePosition()).isGreaterThanOrEqualTo(durable);
            }
            database.poll();
        }

        private void commit(long isn) {
            if (!database.isWritable() && !database.checkpoint()) {
                return;
            }
            Transaction transaction = AuditedInsert.write(FILE, database, queue, isn);
            isnOfTransaction.put(transaction.id(), isn);
            database.commit(transaction);
            waitingIsns.put(database.position(), isn);
        }

        @Override
        public void durableUpTo(long position) {
            assertThat(position).isGreaterThanOrEqualTo(durable);
            durable = position;
            acknowledged.addAll(waitingIsns.headMap(position, true).values());
            waitingIsns.headMap(position, true).clear();
        }

        @Override
        public void wentBack(ResponseCode response, String cause) {
            refused.addAll(waitingIsns.values());
            waitingIsns.clear();
        }
    }

    private static DurableStore open(Disk disk, Path home) throws IOException {
        return DurableStore.open(disk, home, DurableStore.Policy.FOR_UTILITIES, CLOCK)
                .orElseThrow();
    }

    @Property(tries = 100, seed = "1")
    void whatWasAnsweredHoldsAndNoChangeLacksItsAuditEvent(@ForAll long seed, @ForAll boolean cutsPower)
            throws IOException {
        SimulatedDisk disk = new SimulatedDisk(seed);
        try (ScratchDirectory scratch = ScratchDirectory.create()) {
            Path home = scratch.path().resolve("db");
            Run run = new Run(disk, home, seed);
            if (cutsPower) {
                disk.cutPowerAfter(run.random.nextInt(60));
            } else {
                disk.failOnceAfter(run.random.nextInt(60));
            }
            try {
                LongStream.rangeClosed(1, 50).forEach(run::step);
            } catch (UncheckedIOException e) {
                assertThat(e).hasRootCauseMessage("the power is cut");
            }
            disk.cutPower();
            run.database.abandon();
            if (catchThrowable(() -> run.queue.close(true)) instanceof RuntimeException bug) {
                throw bug;
            }
            disk.restorePower();
            check(run, home);
        }
    }

    private static void check(Run run, Path home) throws IOException {
        List<Long> audited = new ArrayList<>();
        List<Long> auditedAsCommitted = new ArrayList<>();
        read(LogKind.AUDIT, run.queue.directory, body -> {
            AuditRecord record = AuditRecord.decode(body);
            if (record instanceof AuditRecord.Command command) {
                audited.add(command.command().number(Slot.ISN));
            } else if (record instanceof AuditRecord.End end && end.committed()) {
                auditedAsCommitted.add(run.isnOfTransaction.get(end.transaction()));
            }
        });
        read(LogKind.PROTECTION, home, body -> {
            if (LogRecord.decode(body) instanceof LogRecord.Change change) {
                assertThat(audited).contains(change.record().isn());
            }
        });
        try (DurableStore restarted = open(new SimulatedDisk(0), home)) {
            StoredFile file = restarted.store().file(FILE).orElseThrow();
            assertThat(run.acknowledged).allMatch(isn -> file.read(isn) != null, "stored");
            assertThat(auditedAsCommitted).allMatch(isn -> file.read(isn) != null, "stored");
            assertThat(run.refused).allMatch(isn -> file.read(isn) == null, "not stored");
        }
    }

    /** Leaves out a log that was only being begun, and has lost its header. */
    private static void read(LogKind kind, Path home, Consumer<ByteBuffer> records) throws IOException {
        for (int number : kind.numbers(home)) {
            Path file = kind.path(home, number);
            if (kind.header()
                    .versionIn(ByteBuffer.wrap(Files.readAllBytes(file)))
                    .equals(OptionalInt.of(1))) {
                LogReader.replay(kind.header(), file, 0, records);
            }
        }
    }
}
