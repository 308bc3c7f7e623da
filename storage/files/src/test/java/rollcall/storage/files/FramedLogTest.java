package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.testing.disk.ScratchDirectory;
import rollcall.testing.disk.SimulatedDisk;

class FramedLogTest {
    private static final FormatHeader HEADER = new FormatHeader("TEST", 1);

    @TempDir
    Path directory;

    private static List<String> recordsIn(Path file) throws IOException {
        List<String> records = new ArrayList<>();
        LogReader.replay(HEADER, file, 0, body -> records.add(UTF_8.decode(body).toString()));
        return records;
    }

    private static List<String> recordsIn(byte[] stream) throws IOException {
        List<String> records = new ArrayList<>();
        LogReader.replayStream(
                HEADER,
                new ByteArrayInputStream(stream),
                "DD",
                body -> records.add(UTF_8.decode(body).toString()));
        return records;
    }

    private static byte[] logsOf(List<List<String>> logs) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (List<String> records : logs) {
            LogStreamWriter log = new LogStreamWriter(HEADER, out);
            for (String record : records) {
                log.append(record.getBytes(UTF_8));
            }
        }
        return out.toByteArray();
    }

    private static LogWriter begun(Disk disk, Path file) throws IOException {
        LogWriter log = LogWriter.create(disk, file, HEADER, true);
        log.sync();
        return log;
    }

    @Test
    void theStoredBytesAreThoseOfFormatOne() throws IOException {
        Path file = directory.resolve("log");
        try (LogWriter log = begun(Disk.local(), file)) {
            log.append("123456789".getBytes(UTF_8));
            log.sync();
        }
        byte[] stored = Files.readAllBytes(file);
        // E3069283 is the check value of CRC-32C.
        assertThat(HexFormat.of().formatHex(stored))
                .matches("5445535400000001" + "00000009[0-9a-f]{8}e3069283" + "313233343536373839");
        assertThat(logsOf(List.of(List.of("123456789")))).isEqualTo(stored);
    }

    @Property(tries = 150, seed = "1")
    void afterEachPowerCutTheLogHasEverySyncedRecordAndNothingForeign(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        SimulatedDisk disk = new SimulatedDisk(seed);
        try (ScratchDirectory scratch = ScratchDirectory.create()) {
            Path file = scratch.path().resolve("new/log");
            begun(disk, file).close();
            for (int cut = 0; cut < 3; cut++) {
                List<String> appended = recordsIn(file);
                int synced = appended.size();
                try (LogWriter log =
                        LogWriter.resume(disk, file, LogReader.replay(HEADER, file, 0, body -> {}), true)) {
                    disk.cutPowerAfter(random.nextInt(12));
                    while (log.failure().isEmpty()) {
                        appended.add(cut + "." + appended.size() + "x".repeat(random.nextInt(100)));
                        log.append(appended.get(appended.size() - 1).getBytes(UTF_8));
                        if (random.nextInt(3) == 0 && catchThrowable(log::sync) == null) {
                            synced = appended.size();
                        } else if (random.nextBoolean() && catchThrowable(log::flush) != null) {
                            break;
                        }
                    }
                }
                disk.restorePower();
                List<String> found = recordsIn(file);
                assertThat(found).hasSizeBetween(synced, appended.size()).isEqualTo(appended.subList(0, found.size()));
            }
        }
    }

    @Property(tries = 100, seed = "1")
    void aRecordNeverSurvivesWithoutItsPredecessor(@ForAll long seed, @ForAll @IntRange(max = 20) int operations)
            throws IOException {
        SimulatedDisk disk = new SimulatedDisk(seed);
        try (ScratchDirectory scratch = ScratchDirectory.create()) {
            Path first = scratch.path().resolve("first/log");
            Path second = scratch.path().resolve("second/log");
            try (LogWriter events = begun(disk, first);
                    LogWriter changes = begun(disk, second)) {
                changes.writeAfter(() -> List.of(events.requestSync()));
                disk.cutPowerAfter(operations);
                assertThatThrownBy(() -> {
                            for (int number = 0; number < 100; number++) {
                                events.append(("record " + number).getBytes(UTF_8));
                                changes.append(("record " + number).getBytes(UTF_8));
                                changes.flush();
                            }
                        })
                        .hasMessage("the power is cut");
            }
            disk.restorePower();
            assertThat(recordsIn(first)).containsAll(recordsIn(second));
        }
    }

    @Test
    void otherThreadsWaitForPositionsWhileTheOwnerGoesOn() throws Exception {
        SimulatedDisk disk = new SimulatedDisk(1);
        Path file = directory.resolve("log");
        List<String> appended =
                IntStream.range(0, 2000).mapToObj(Integer::toString).toList();
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try (LogWriter log = begun(disk, file)) {
            List<Future<Boolean>> reached = new ArrayList<>();
            for (String record : appended) {
                log.append(record.getBytes(UTF_8));
                long end = log.end();
                LogPosition position = log.requestSync();
                reached.add(threads.submit(() -> {
                    position.awaitDurable();
                    return log.durable() >= end;
                }));
            }
            for (Future<Boolean> wait : reached) {
                assertThat(wait.get()).isTrue();
            }
            disk.cutPower();
        } finally {
            threads.shutdown();
        }
        disk.restorePower();
        assertThat(recordsIn(file)).isEqualTo(appended);
    }

    @Test
    void aFailedSyncIsNeverTriedAgainAndItsRecordsCanBeDropped() throws IOException {
        SimulatedDisk disk = new SimulatedDisk(1);
        Path file = directory.resolve("log");
        try (LogWriter log = begun(disk, file)) {
            log.append("kept".getBytes(UTF_8));
            LogPosition kept = log.requestSync();
            kept.awaitDurable();
            long durable = log.end();
            log.append("lost".getBytes(UTF_8));
            log.flush();
            disk.failOnceAfter(0);
            assertThatThrownBy(log::sync).hasMessageContaining("No space");
            assertThatThrownBy(log::sync).hasMessageContaining("No space");
            kept.awaitDurable();
            assertThat(log.durable()).isEqualTo(durable);
            log.dropUnsynced();
        }
        disk.restorePower();
        assertThat(recordsIn(file)).containsExactly("kept");
    }

    @Property(tries = 100, seed = "1")
    void aWrongByteInFrontOfAGoodRecordIsDamage(
            @ForAll @IntRange(min = 8, max = 37) int offset, @ForAll @IntRange(min = 1, max = 255) int change)
            throws IOException {
        byte[] bytes = logsOf(List.of(List.of("one", "two", "end")));
        bytes[offset] ^= (byte) change;
        String place = "damaged at offset " + (offset < 23 ? 8 : 23);
        try (ScratchDirectory scratch = ScratchDirectory.create()) {
            Path file = Files.write(scratch.path().resolve("log"), bytes);
            assertThatThrownBy(() -> recordsIn(file)).hasMessageContainingAll("RCL0202", place);
        }
        assertThatThrownBy(() -> recordsIn(bytes)).hasMessageContainingAll("RCL0202", place);
    }

    @Test
    void theSyncMarkTellsDamageFromWhatAPowerCutDoesToTheTail() throws IOException {
        Path file = directory.resolve("log");
        try (LogWriter log = begun(Disk.local(), file)) {
            log.append("one".getBytes(UTF_8));
            log.append("two".getBytes(UTF_8));
            log.sync();
            log.append("hole".getBytes(UTF_8));
            log.append("after".getBytes(UTF_8));
            log.flush();
        }
        byte[] good = Files.readAllBytes(file);
        byte[] holed = good.clone();
        Arrays.fill(holed, 38, 50, (byte) 0);
        assertThat(recordsIn(Files.write(file, holed))).containsExactly("one", "two");

        byte[] lastSyncedIsWrong = Arrays.copyOf(good, 38);
        lastSyncedIsWrong[37]++;
        assertThatThrownBy(() -> recordsIn(Files.write(file, lastSyncedIsWrong)))
                .hasMessageContaining("damaged at offset 23");
        assertThat(LogReader.salvage(HEADER, file, 0, body -> true)).hasValue(23);
        assertThatThrownBy(() -> recordsIn(Files.write(file, Arrays.copyOf(good, 23))))
                .hasMessageContaining("damaged at offset 23");
    }

    @Test
    void aFailureOfTheDiskNamesItsPath() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full), "this system has no /dev/full");
        try (DiskFile file = Disk.local().open(full)) {
            assertThatThrownBy(() -> file.append(new byte[1], 0, 1)).hasMessageStartingWith("/dev/full: ");
        }
    }

    @Test
    void aBadLastRecordEndsAFileButIsDamageInAStream() throws IOException {
        byte[] bytes = logsOf(List.of(List.of("one", "two")));
        bytes[bytes.length - 1]++;
        assertThat(recordsIn(Files.write(directory.resolve("log"), bytes))).containsExactly("one");
        assertThatThrownBy(() -> recordsIn(bytes)).hasMessageContaining("Log DD is damaged at offset 23");
    }

    @Test
    void aStreamMayHaveSeveralLogsAndBeCutShort() throws IOException {
        byte[] bytes = logsOf(List.of(List.of("one"), List.of(), List.of("two", "end")));
        assertThat(recordsIn(bytes)).containsExactly("one", "two", "end");
        for (int missing = 1; missing <= 15; missing++) {
            assertThat(recordsIn(Arrays.copyOf(bytes, bytes.length - missing))).containsExactly("one", "two");
        }
    }

    @Test
    void readingGoesOnAtTheRecordThatWasNotWanted() throws IOException {
        Path file = Files.write(directory.resolve("log"), logsOf(List.of(List.of("one", "two", "end"))));
        long offset = LogReader.replayWhile(HEADER, file, 0, body -> body.get() != 't');
        List<String> rest = new ArrayList<>();
        assertThat(LogReader.replay(
                        HEADER,
                        file,
                        offset,
                        body -> rest.add(UTF_8.decode(body).toString())))
                .isEqualTo(Files.size(file));
        assertThat(rest).containsExactly("two", "end");
    }

    @Test
    void aNewerOrForeignOrMissingLogIsRefused() throws IOException {
        byte[] newer = new FormatHeader("TEST", 2).toBytes();
        Path file = directory.resolve("log");
        assertThatThrownBy(() -> recordsIn(file)).hasMessageContaining("RCL0202");
        assertThatThrownBy(() -> recordsIn(Files.writeString(file, "some text")))
                .hasMessageContaining("damaged at offset 0");
        assertThatThrownBy(() -> recordsIn(Files.write(file, newer))).hasMessageContaining("has format version 2");
        assertThatThrownBy(() -> recordsIn(newer)).hasMessageContaining("DD has format version 2");
    }
}
