package rollcall.nucleus.transaction;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.log.LogPolicy;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.store.StoredFile;
import rollcall.svc.router.ResponseCode;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** Transactions of several users, with checkpoints, switches of the log, kills and failed writes, on a disk that loses its power. */
final class TransactionTrial implements PowerCuts.Trial, DurableStore.Listener {
    private static final int FILE = 11;
    private static final Fdt LAYOUT = FdtParser.parse("1,AA,4,A,DE");
    private static final DurableStore.Policy POLICY =
            new DurableStore.Policy(Purpose.NUCLEUS, new LogPolicy(2000, 2), 0);

    private record Commit(long position, Map<Long, String> state) {}

    private final Path home;
    private final Random random;

    /** The last commit that was acknowledged, and those that have followed it. */
    private final Deque<Commit> possible = new ArrayDeque<>(List.of(new Commit(0, Map.of())));

    /** Each user has the ISNs that leave its number when divided by three. A null value stands for a deletion. */
    private final List<Map<Long, String>> changes =
            Stream.<Map<Long, String>>generate(HashMap::new).limit(3).toList();

    private final List<Transaction> transactions =
            Stream.generate(() -> new Transaction("USER", "JOB")).limit(3).toList();
    private DurableStore database;
    private boolean defined;

    /** Whether the power fails straight after the first failed write. */
    private final boolean endsAtFailure;

    TransactionTrial(Path directory, long seed) {
        home = directory.resolve("db/001");
        random = new Random(seed);
        endsAtFailure = seed % 4 == 3;
    }

    @Override
    public void work(SimulatedDisk disk) throws IOException {
        try {
            restart(disk);
            database.maintenance().define(database.maintenance().stage(FILE, LAYOUT));
            defined = true;
            for (int step = 0; step < 60 && !disk.isCut(); step++) {
                step(disk, random.nextInt(3));
            }
        } finally {
            disk.cutPower();
            if (database != null) {
                database.abandon();
            }
        }
    }

    private void step(SimulatedDisk disk, int user) throws IOException {
        switch (random.nextInt(20)) {
            case 0, 1, 2, 3 -> commit(user);
            case 4, 5, 6 -> database.sync();
            case 7 -> {
                database.backout(transactions.get(user));
                changes.get(user).clear();
            }
            case 8 -> database.checkpoint();
            case 9 -> database.switchLog();
            case 10 -> restart(disk);
            case 11 -> {
                commit(user);
                disk.failOnceAfter(random.nextInt(2));
                database.sync();
                disk.failOnceAfter(1_000_000);
                if (endsAtFailure && !database.isWritable()) {
                    disk.cutPower();
                }
            }
            default -> change(user);
        }
    }

    private void restart(SimulatedDisk disk) throws IOException {
        if (database != null) {
            database.abandon();
        }
        database = null;
        changes.forEach(Map::clear);
        database = DurableStore.open(disk, home, POLICY, Clock.systemUTC()).orElseThrow();
        if (database.isWritable()) {
            Map<Long, String> found = requirePossibleState(database);
            possible.clear();
            possible.add(new Commit(0, found));
            database.listen(this);
        }
    }

    private void change(int user) {
        if (!database.isWritable() && !database.checkpoint()) {
            return;
        }
        StoredFile file = database.store().file(FILE).orElseThrow();
        long isn = 3L * random.nextInt(1, 4) + user;
        String value = file.read(isn) != null && random.nextInt(4) == 0 ? null : "" + random.nextInt(1000, 10_000);
        FileRecord record = new FileRecord(file.fdt());
        record.set(file.fdt().definitions().get(0), 0, 0, String.valueOf(value).getBytes(UTF_8));
        database.write(transactions.get(user), file, isn, value == null ? null : record, file.largeValues());
        changes.get(user).put(isn, value);
    }

    private void commit(int user) {
        if (database.commit(transactions.get(user))) {
            Map<Long, String> state = new HashMap<>(possible.getLast().state());
            changes.get(user).forEach((isn, value) -> state.compute(isn, (key, old) -> value));
            changes.get(user).clear();
            possible.add(new Commit(database.position(), state));
        }
    }

    @Override
    public void durableUpTo(long position) {
        while (possible.stream().skip(1).limit(1).anyMatch(next -> next.position() <= position)) {
            possible.removeFirst();
        }
    }

    /** The users of the commits that are dropped here are told that they have not committed. */
    @Override
    public void wentBack(ResponseCode response, String cause) {
        while (possible.size() > 1) {
            possible.removeLast();
        }
        changes.forEach(Map::clear);
    }

    private Map<Long, String> requirePossibleState(DurableStore opened) {
        Map<Long, String> found = new HashMap<>();
        Optional<StoredFile> file = opened.store().file(FILE);
        assertThat(file.isPresent() || !defined).as("the file is there").isTrue();
        file.ifPresent(present -> {
            FieldDefinition field = present.fdt().definitions().get(0);
            present.list(field).visit(KeyRange.ALL, null, false, Integer.MAX_VALUE, entry -> {
                byte[] value = present.expand(present.read(entry.isn())).get(field, 0, 0);
                assertThat(entry.key()).isEqualTo(IndexKeys.of(field, value));
                found.put(entry.isn(), new String(value, UTF_8));
            });
            assertThat(present.recordCount()).isEqualTo(found.size());
        });
        assertThat(possible).extracting(Commit::state).contains(found);
        return found;
    }

    @Override
    public void check(SimulatedDisk disk) throws IOException {
        try (DurableStore opened =
                DurableStore.open(disk, home, POLICY, Clock.systemUTC()).orElseThrow()) {
            requirePossibleState(opened);
        }
    }
}
