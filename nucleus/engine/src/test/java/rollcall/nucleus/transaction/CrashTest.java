package rollcall.nucleus.transaction;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcall.nucleus.fixture.Calls.isns;
import static rollcall.nucleus.fixture.Calls.read;
import static rollcall.nucleus.fixture.Calls.record;
import static rollcall.nucleus.fixture.Calls.value;
import static rollcall.nucleus.fixture.Calls.write;
import static rollcall.nucleus.fixture.TestNucleus.block;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.Purpose;
import rollcall.nucleus.store.Store;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogReader;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.wire.WireClient;

/** Kills a busy nucleus at random moments and tears its log. {@code -Drollcall.crashes=200} runs more rounds. */
class CrashTest {
    static final String LAYOUT = "1,KY,8,A,DE,UQ\n1,NR,4,U,DE\n1,MU,1,A,DE,NU,MU\n1,LB,0,A,LB,NU\nS1=NR(1,2),KY(1,1)";

    private static final int ROUNDS = Integer.getInteger("rollcall.crashes", 5);
    private static final String FORMAT = "KY,NR,MU1-2,LBL,6,U,LB,*.";

    @TempDir
    Path root;

    private final Random random = new Random(Long.getLong("rollcall.seed", 1));
    private final List<User> users =
            Stream.of("A", "B", "C", "D").map(User::new).toList();
    private final Map<String, Integer> tally = new TreeMap<>();

    /** Owns the records whose keys start with its name, and knows what they must be. */
    private final class User {
        final String name;
        Map<Long, String> committed = new TreeMap<>();
        final AtomicInteger number = new AtomicInteger();

        /** What its records are if the ET whose answer never came has committed. */
        Map<Long, String> doubtful;

        User(String name) {
            this.name = name;
        }

        void work(int port, Random choices) {
            try (WireClient client = WireClient.to(port, ByteOrder.nativeOrder())) {
                client.connect(name);
                assertThat(client.call(block("OP").additions1(name))).isZero();
                while (true) {
                    transact(client, choices);
                }
            } catch (IOException | UncheckedIOException killed) {
                assertThat(killed).isNotInstanceOf(SocketTimeoutException.class);
            }
        }

        private void transact(WireClient client, Random choices) {
            Map<Long, String> rows = new TreeMap<>(committed);
            for (int change = choices.nextInt(name.equals("A") ? 60 : 5); change >= 0; change--) {
                int action = rows.isEmpty() ? 0 : choices.nextInt(rows.size() > 40 ? 1 : 0, 4);
                long isn = action == 0 ? 0 : List.copyOf(rows.keySet()).get(choices.nextInt(rows.size()));
                String large = "%04d"
                        .formatted(number.get() % 10_000)
                        .repeat(choices.nextInt(20) == 0 ? choices.nextInt(20_000) : choices.nextInt(3));
                String row = "%s%05d%02d%04d%c%c%06d%s"
                        .formatted(
                                name,
                                number.get() + 1,
                                change,
                                choices.nextInt(10_000),
                                'A' + choices.nextInt(3),
                                'D' + choices.nextInt(3),
                                large.length(),
                                large);
                ControlBlock block = block(action == 0 ? "N1" : action == 1 ? "E1" : "A1")
                        .isn(isn)
                        .option(1, 'H');
                assertThat(write(client, block, FORMAT, row)).isEqualTo("rsp 0/0");
                rows.compute(block.isn(), (key, old) -> action == 1 ? null : row);
            }
            if (choices.nextInt(6) == 0) {
                assertThat(client.call(block("BT"))).isZero();
                return;
            }
            doubtful = rows;
            assertThat(client.call(block("ET").option(2, 'E'), record(name + (number.get() + 1))))
                    .isZero();
            adoptDoubtful();
        }

        private void adoptDoubtful() {
            committed = doubtful;
            doubtful = null;
            number.incrementAndGet();
        }

        void check(WireClient client, Map<Long, String> stored) {
            ControlBlock block = block("RE").option(1, 'I').additions1(name);
            String data = read(client, block, ".");
            if (doubtful != null && block.commandId() == number.get() + 1) {
                tally.merge("unanswered ETs that had committed", 1, Integer::sum);
                adoptDoubtful();
            }
            doubtful = null;
            assertThat(block.commandId()).isEqualTo(number.get());
            assertThat(data).startsWith(number.get() == 0 ? "_" : name + number.get() + "_");
            Map<Long, String> own = new TreeMap<>(stored);
            own.values().removeIf(row -> !row.startsWith(name));
            assertThat(own).isEqualTo(committed);
        }
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    @Tag("slow")
    void everyAcknowledgedTransactionSurvivesAndNoOther() throws Exception {
        TestNucleus.load(new SystemDirectory(root), LAYOUT, "[]");
        for (int round = 0; round < ROUNDS; round++) {
            // Every fourth round, and now and then several in a row, dies during the recovery from the one before.
            round(round % 4 == 1 || random.nextInt(12) == 0);
            tearLog();
        }
        try (TestNucleus nucleus = new TestNucleus(root, "ADARUN PORT=0").launch()) {
            check(nucleus.port());
        }
        tally.put("committed transactions", transactions());
        System.out.println(ROUNDS + " crashes: " + tally);
    }

    private int transactions() {
        return users.stream().mapToInt(user -> user.number.get()).sum();
    }

    private void round(boolean duringRecovery) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("--"))
                .forEach(command::add);
        command.addAll(List.of(
                "-Djava.io.tmpdir=" + root,
                "-cp",
                System.getProperty("java.class.path"),
                CrashVictim.class.getName(),
                root.toString(),
                random.nextBoolean() ? "10" : "900"));
        Process victim = new ProcessBuilder(command).redirectErrorStream(true).start();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (BufferedReader out = victim.inputReader()) {
            assertThat(out.readLine()).isEqualTo("opening");
            List<Future<?>> workers = new ArrayList<>();
            if (!duringRecovery) {
                int port = Integer.parseInt(out.readLine().replace("port ", ""));
                check(port);
                int before = transactions();
                users.forEach(user -> {
                    Random choices = new Random(random.nextLong());
                    workers.add(threads.submit(() -> user.work(port, choices)));
                });
                TestNucleus.eventually(() -> assertThat(
                                transactions() > before + 20 || workers.stream().anyMatch(Future::isDone))
                        .isTrue());
            }
            // The moment of the kill is what the test varies.
            Thread.sleep(random.nextInt(duringRecovery ? 60 : 500));
            assertThat(victim.toHandle().destroyForcibly()).isTrue();
            victim.waitFor();
            tally.merge(
                    "killed at: "
                            + out.lines()
                                    .reduce(
                                            duringRecovery ? "recovery" : "serving",
                                            (earlier, later) -> later.startsWith("port") ? "serving" : later),
                    1,
                    Integer::sum);
            for (Future<?> worker : workers) {
                worker.get();
            }
        } finally {
            victim.destroyForcibly().waitFor();
            threads.shutdownNow();
        }
    }

    /** As a power cut would: anything that nobody was promised may be cut short, and junk may follow. */
    private void tearLog() throws IOException {
        Path database = new SystemDirectory(root).database(1);
        Checkpoint checkpoint;
        try (Store store = Store.open(Disk.local(), database, Purpose.NUCLEUS, Store.SPARE_BYTES)) {
            checkpoint = store.lastCheckpoint();
        }
        Path file = LogKind.PROTECTION.path(database, checkpoint.log());
        AtomicLong offset = new AtomicLong(checkpoint.offset());
        AtomicLong promised = new AtomicLong(checkpoint.offset());
        Set<Long> acknowledged = new HashSet<>();
        LogReader.replay(LogKind.PROTECTION.header(), file, checkpoint.offset(), body -> {
            offset.addAndGet(12L + body.remaining());
            LogRecord record = LogRecord.decode(body);
            if (record instanceof LogRecord.Change change && change.record().file() == 0) {
                String data = new String(change.after().orElseThrow(), ISO_8859_1);
                if (users.stream().noneMatch(user -> data.endsWith(user.name + (user.number.get() + 1)))) {
                    acknowledged.add(change.origin().transaction());
                }
            } else if (record instanceof LogRecord.End end
                    && acknowledged.contains(end.origin().transaction())) {
                promised.set(offset.get());
            }
        });
        // A sync that a power cut has kept from ending has not been recorded either.
        Files.deleteIfExists(file.resolveSibling("SYNCED"));
        try (FileChannel log = FileChannel.open(file, StandardOpenOption.WRITE)) {
            long cut = random.nextLong(promised.get(), log.size() + 1);
            tally.merge("tears that lost whole or part records", cut < offset.get() ? 1 : 0, Integer::sum);
            byte[] junk = new byte[random.nextInt(600)];
            if (random.nextBoolean()) {
                random.nextBytes(junk);
            }
            log.truncate(cut).write(ByteBuffer.wrap(junk), cut);
        }
    }

    private void check(int port) throws IOException {
        try (WireClient client = WireClient.connected(port)) {
            Map<Long, String> stored = new TreeMap<>();
            AdabasBuffer record = AdabasBuffer.record(100_000);
            for (ControlBlock block = block("L2").commandId("ALL");
                    client.call(block, AdabasBuffer.format(FORMAT), record) != 3; ) {
                assertThat(block.response()).isZero();
                stored.put(block.isn(), record.text());
            }
            users.forEach(user -> user.check(client, stored));
            checkIndex(client, stored, "KY", row -> List.of(row.substring(0, 8)));
            checkIndex(client, stored, "NR", row -> List.of(row.substring(8, 12)));
            checkIndex(client, stored, "MU", row -> List.of(row.substring(12, 13), row.substring(13, 14)));
            checkIndex(client, stored, "S1", row -> List.of(row.substring(10, 12) + row.charAt(0)));
        }
    }

    private static void checkIndex(
            WireClient client, Map<Long, String> stored, String descriptor, Function<String, List<String>> values) {
        SortedMap<String, List<Long>> expected = new TreeMap<>();
        stored.forEach((isn, row) -> values.apply(row)
                .forEach(value -> expected.computeIfAbsent(value, key -> new ArrayList<>())
                        .add(isn)));
        ControlBlock histogram = block("L9").commandId("HIST").additions1(descriptor);
        expected.forEach((value, isns) -> {
            assertThat(read(client, histogram, descriptor + ".") + histogram.isnQuantity())
                    .isEqualTo(value + isns.size());
            assertThat(isns(client, block("S1"), 999, AdabasBuffer.search(descriptor + "."), value(value)))
                    .isEqualTo(isns.toString());
        });
        assertThat(read(client, histogram, descriptor + ".")).isEqualTo("rsp 3/0");
    }
}
