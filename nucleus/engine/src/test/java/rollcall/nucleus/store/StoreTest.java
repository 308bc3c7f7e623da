package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.message.Notice;
import rollcall.storage.files.Disk;
import rollcall.storage.files.Encoder;

class StoreTest {
    @TempDir
    Path home;

    private Store open(long spareBytes) throws IOException {
        return Store.open(Disk.local(), home, Purpose.NUCLEUS, spareBytes);
    }

    private static void commit(Store store) throws IOException {
        store.commit(new Checkpoint(0, 0, 1, true));
    }

    @Test
    void theMapGrowsUnderAnOpenSnapshot() throws IOException {
        try (Store store = open(4 << 20)) {
            StoredFile file = store.stage(1, FdtParser.parse("1,LB,0,A,LB"), Instant.EPOCH);
            store.install(file);
            file.write(Isns.FIRST_SEGMENT, new byte[] {7});
            commit(store);
            Snapshot snapshot = store.snapshot(List.of(file), true);
            for (int mebibyte = 0; mebibyte < 24; mebibyte++) {
                file.write(Isns.FIRST_SEGMENT + mebibyte, new byte[1 << 20]);
                commit(store);
            }
            assertThat(snapshot.of(1).segment(Isns.FIRST_SEGMENT)).contains(new byte[] {7});
        }
    }

    @Test
    void growthUnderASnapshotIsReported() throws IOException {
        List<Notice> warnings = new ArrayList<>();
        try (DurableStore database = DurableStore.open(
                        Disk.local(), home, DurableStore.Policy.FOR_UTILITIES, Clock.systemUTC())
                .orElseThrow()) {
            database.listen(new DurableStore.Listener() {
                @Override
                public void warn(Notice warning) {
                    warnings.add(warning);
                }
            });
            StoredFile file = database.maintenance().stage(1, FdtParser.parse("1,LB,0,A,LB"));
            database.maintenance().define(file);
            for (int round = 0; round < 24; round++) {
                if (round == 12) {
                    assertThat(warnings).isEmpty();
                    database.maintenance().snapshot(List.of(file), true);
                }
                file.write(Isns.FIRST_SEGMENT, new byte[1 << 20]);
                database.checkpoint();
            }
        }
        assertThat(warnings).singleElement().asString().startsWith("RCL0224 The store has grown by 8 MiB");
    }

    @Test
    @Tag("slow")
    void aFileThatWouldPassTheLimitIsRefusedAndAnotherCanStillBeEmptied() throws IOException {
        Fdt wide = FdtParser.parse(IntStream.range(0, 198)
                .mapToObj(i -> "1,%c%c,1,A,DE".formatted('A' + i / 26, 'A' + i % 26))
                .collect(Collectors.joining("\n")));
        try (Store store = open(Store.SPARE_BYTES)) {
            for (int number = 1; number <= 160; number++) {
                store.requireRoomFor(number, wide);
                store.install(store.stage(number, wide, Instant.EPOCH));
            }
            assertThatThrownBy(() -> store.requireRoomFor(161, wide)).hasMessageStartingWith("RCL0219 File 161");
            store.install(store.stage(1, wide, Instant.EPOCH));
            store.delete(store.file(2).orElseThrow());
            store.requireRoomFor(161, wide);
            commit(store);
        }
    }

    @Test
    void aMigrationKeepsTheImagesOfOpenTransactionsAndCountsOnlyWithItsCommit() throws IOException {
        Accesses.Tally tally = new Accesses.Tally();
        Environment.create(Disk.local(), home, old -> {
            Bucket meta = old.bucket("meta", Bucket.Kind.PLAIN, true, tally);
            meta.put("format".getBytes(US_ASCII), new byte[] {0, 0, 0, 1});
            meta.put("checkpoint".getBytes(US_ASCII), new Checkpoint(3, 8, 6, false).encode());
            meta.put("passwords".getBytes(US_ASCII), new byte[] {9});
            old.bucket("catalogue", Bucket.Kind.PLAIN, true, tally);
            Bucket undo = old.bucket("undo", Bucket.Kind.PLAIN, true, tally);
            undo.put(
                    new Encoder().putLong(5).putInt(11).putLong(1).putFlag(true).toBytes(), new byte[] {4});
            undo.put(
                    new Encoder()
                            .putLong(5)
                            .putInt(11)
                            .putLong(2)
                            .putFlag(false)
                            .toBytes(),
                    new byte[0]);
        });
        byte[] before = Files.readAllBytes(home.resolve("data.mdb"));

        open(Store.SPARE_BYTES).close();
        assertThat(home.resolve("data.mdb")).hasBinaryContent(before);
        for (int opening = 0; opening < 2; opening++) {
            try (Store store = open(Store.SPARE_BYTES)) {
                assertThat(store.images().get(new RecordId(11, 1), 5)).contains(new byte[] {4});
                assertThat(store.images().get(new RecordId(11, 2), 5)).isEmpty();
                assertThat(store.get(Store.Item.PASSWORDS)).containsExactly(9);
                assertThat(store.lastCheckpoint()).isEqualTo(new Checkpoint(3, 8, 6, false));
                store.commit(store.lastCheckpoint());
            }
        }
    }
}
