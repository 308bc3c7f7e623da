package rollcall.products.auditlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.products.report.Period;
import rollcall.storage.files.Disk;

class AuditLogTest {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    @TempDir
    Path directory;

    private static AuditEntry entry(int i) {
        return new AuditEntry(
                0,
                START.plus(Duration.ofMinutes(7L * i)).toString(),
                i % 3 == 0 ? "READ" : "UPDATE",
                "S" + i % 2,
                1,
                i % 5 + 1,
                "",
                i % 50 + 1,
                i,
                Map.of(AuditEntry.USER, "U" + i % 7),
                Map.of(),
                Map.of("AA ID", "K" + i % 100),
                Map.of(),
                Map.of("AB", "\"\nä" + i));
    }

    /** In files of 100 each. */
    private static Link write(Path directory, int count) throws IOException {
        try (AuditLog log = AuditLog.open(Disk.local(), directory)) {
            for (int i = 1; i <= count; i++) {
                log.append(entry(i));
                if (i % 100 == 0) {
                    log.switchSegment();
                }
            }
            log.commit();
            return log.head();
        }
    }

    private String fault() throws IOException {
        return ChainCheck.of(directory, Optional.empty()).fault().orElse("");
    }

    private void edit(long segment, Consumer<List<String>> change) throws IOException {
        Path file = new Segment(directory, segment).file();
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        change.accept(lines);
        Files.write(file, lines);
    }

    @Test
    void aChangedRemovedOrMovedEventAndACutTailAreFound() throws IOException {
        write(directory, 250);
        assertThat(fault()).isEmpty();
        edit(201, lines -> lines.remove(49));
        assertThat(fault()).endsWith("the tail has been cut: it ends with event 249, and the head is 250");
        assertThatThrownBy(() -> AuditLog.open(Disk.local(), directory)).hasMessageContaining("shorter than HEAD says");
        edit(201, lines -> Collections.swap(lines, 3, 4));
        assertThat(fault())
                .endsWith("line 4: event 205 stands where 204 belongs: events have been removed or reordered");
        Files.delete(new Segment(directory, 101).file());
        assertThat(fault()).contains("event 201 stands where 101 belongs");
        Files.write(new Segment(directory, 1).indexFile(), new SegmentIndex().toBytes());
        assertThat(fault()).contains("the index does not match");
        edit(1, lines -> lines.set(9, lines.get(9).replace("U3", "U4")));
        assertThat(fault()).endsWith("line 10: event 10 has been changed");
    }

    @Test
    void anyChangeOfOneByteIsFound() throws IOException {
        write(directory, 3);
        Path file = new Segment(directory, 1).file();
        byte[] whole = Files.readAllBytes(file);
        for (int i = 0; i < whole.length; i++) {
            byte[] changed = whole.clone();
            changed[i] ^= (byte) (1 << i % 8);
            Files.write(file, changed);
            assertThat(fault()).as("byte " + i).isNotEmpty();
        }
    }

    @Test
    void aNotedHeadShowsALogThatWasWrittenAnew(@TempDir Path other) throws IOException {
        Link noted = write(other, 20);
        try (AuditLog log = AuditLog.open(Disk.local(), directory)) {
            for (int i = 2; i < 30; i++) {
                log.append(entry(i));
            }
            log.commit();
        }
        assertThat(fault()).isEmpty();
        assertThat(ChainCheck.of(directory, Optional.of(noted)).fault().orElseThrow())
                .endsWith("the chain has been written anew");
    }

    @Test
    void whatWasNotCommittedIsGoneAndMayComeAgain() throws IOException {
        try (AuditLog log = AuditLog.open(Disk.local(), directory)) {
            assertThat(log.isNew(new AuditRecord.Serial(7, 1))).isTrue();
            log.append(entry(1));
            log.commit();
            assertThat(log.isNew(new AuditRecord.Serial(7, 2))).isTrue();
            for (int i = 0; i < 1000; i++) {
                log.append(entry(2));
            }
        }
        try (AuditLog log = AuditLog.open(Disk.local(), directory)) {
            assertThat(Stream.of(1, 2).map(number -> log.isNew(new AuditRecord.Serial(7, number))))
                    .containsExactly(false, true);
        }
        assertThat(Files.readAllLines(new Segment(directory, 1).file())).hasSize(1);
    }

    @Test
    void retentionDropsWholeFilesAndTheChainSaysSo() throws IOException {
        write(directory, 350);
        try (AuditLog log = AuditLog.open(Disk.local(), directory)) {
            log.expire(entry(250).instant(), entry(400).instant());
        }
        assertThat(Segment.allIn(directory)).extracting(Segment::first).containsExactly(201L, 301L);
        assertThat(ChainCheck.of(directory, Optional.empty()))
                .returns(201L, ChainCheck.Result::first)
                .returns(Optional.empty(), ChainCheck.Result::fault);

        Head head = Head.read(directory);
        new Head(
                        ChainCheck.endOf(new Segment(directory, 201), head.anchor())
                                .orElseThrow(),
                        head.last(),
                        head.segment(),
                        head.bytes(),
                        0,
                        0,
                        Map.of())
                .write(Disk.local(), directory);
        assertThat(fault()).endsWith("no entry tells of that expiry");
    }

    @Test
    void theIndexFindsWhatAScanWouldAndReadsLittleElse() throws IOException {
        write(directory, 1000);
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            BiFunction<String, Integer, String> perhaps =
                    (prefix, bound) -> random.nextInt(3) > 0 ? "" : prefix + random.nextInt(1, bound);
            Instant from = START.plusSeconds(random.nextInt(420_000));
            AuditQuery query = new AuditQuery(
                    random.nextBoolean() ? Period.ALL : new Period(from, from.plusSeconds(random.nextInt(100_000))),
                    perhaps.apply("u", 8),
                    0,
                    perhaps.apply("", 7),
                    perhaps.apply("S", 3),
                    random.nextInt(4) > 0 ? 0 : random.nextInt(52),
                    perhaps.apply(random.nextBoolean() ? "K" : "id=K", 101),
                    random.nextBoolean() ? Set.of() : AuditQuery.CHANGES);
            AuditSearch search = new AuditSearch(directory);
            List<AuditEntry> found = new ArrayList<>();
            search.find(query, false, hit -> found.add(hit.entry()));
            assertThat(found)
                    .as(query.toString())
                    .isEqualTo(IntStream.rangeClosed(1, 1000)
                            .mapToObj(i -> entry(i).numbered(i))
                            .filter(query)
                            .toList());
            assertThat(search.entriesRead()).as(query.toString()).isLessThanOrEqualTo(found.size() + 2L);
        }
    }

    @Test
    void anIndexOfAnotherFileIsNotUsed() throws IOException {
        write(directory, 250);
        Files.copy(
                new Segment(directory, 1).indexFile(),
                new Segment(directory, 101).indexFile(),
                StandardCopyOption.REPLACE_EXISTING);
        List<Long> found = new ArrayList<>();
        new AuditSearch(directory)
                .find(
                        new AuditQuery(Period.ALL, "", 0, "", "", 0, "K7", Set.of()),
                        false,
                        hit -> found.add(hit.entry().number()));
        assertThat(found).containsExactly(7L, 107L, 207L);

        Files.delete(new Segment(directory, 1).indexFile());
        try (AuditLog log = AuditLog.open(Disk.local(), directory)) {
            log.expire(entry(150).instant(), entry(251).instant());
        }
        assertThat(Segment.allIn(directory)).extracting(Segment::first).containsExactly(101L, 201L);
    }

    @Test
    void aDamagedLineStopsOnlyASearchThatNeedsIt() throws IOException {
        write(directory, 250);
        Path file = new Segment(directory, 101).file();
        byte[] bytes = Files.readAllBytes(file);
        bytes[0] = '?';
        Files.write(file, bytes);
        List<Long> found = new ArrayList<>();
        AuditSearch search = new AuditSearch(directory);
        search.find(
                new AuditQuery(Period.ALL, "", 0, "", "", 0, "K7", Set.of()),
                false,
                hit -> found.add(hit.entry().number()));
        assertThat(found).containsExactly(7L, 107L, 207L);
        assertThatThrownBy(() ->
                        search.find(new AuditQuery(Period.ALL, "", 0, "", "", 0, "K1", Set.of()), false, hit -> true))
                .hasMessageContaining("offset 0 is damaged");
    }
}
