package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.nucleus.fixture.TestNucleus;
import rollcall.nucleus.utility.DatabaseSave;
import rollcall.nucleus.utility.FileChanges;
import rollcall.nucleus.utility.FileScan;
import rollcall.nucleus.utility.ListCheck;
import rollcall.nucleus.utility.UtilityPort;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.disk.PowerCuts;

class DamagedStoreTest {
    private static final String LAYOUT = "1,KY,8,A,DE,UQ\n1,GR,1,U,DE\n1,FW,3,U,DE\n1,LB,0,A,LB,NU";
    private static final int PAGE = 4096;

    @TempDir
    static Path original;

    @TempDir
    Path root;

    private static String records;
    private static byte[] good;
    private static byte[] save;

    /** The store gets every kind of page: branches, long values, lists in trees of their own, and free pages. */
    @BeforeAll
    static void load() throws IOException {
        SystemDirectory system = new SystemDirectory(original);
        TestNucleus.load(
                system,
                LAYOUT,
                IntStream.range(0, 1500)
                        .mapToObj(i ->
                                "K%07d,%d,%d,%s".formatted(i, i % 2, i % 100, i % 700 == 0 ? "x".repeat(5000) : ""))
                        .collect(Collectors.joining("\n", "KY,GR,FW,LB\n", "")));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (UtilityPort port = UtilityPort.open(system, 1)) {
            DatabaseSave.save(port, List.of(), out, Instant.now());
        }
        save = out.toByteArray();
        records = TestNucleus.unload(system);
        good = Files.readAllBytes(system.database(1).resolve("data.mdb"));
    }

    private SystemDirectory systemWith(byte[] store) throws IOException {
        SystemDirectory system = new SystemDirectory(root);
        Path logs = Files.createDirectories(system.database(1).resolve("plog"));
        for (String name : List.of("00000001.plog", "SYNCED")) {
            Files.copy(
                    original.resolve("db/001/plog").resolve(name),
                    logs.resolve(name),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        Files.write(system.database(1).resolve("data.mdb"), store);
        return system;
    }

    private static byte[] withZeroedPage(int offset) {
        byte[] bytes = good.clone();
        Arrays.fill(bytes, offset / PAGE * PAGE, offset / PAGE * PAGE + PAGE, (byte) 0);
        return bytes;
    }

    private static int offsetOfRecord(String key) {
        return new String(good, ISO_8859_1).indexOf("\t" + key);
    }

    /** A signal would end this JVM, and so fail the test too. */
    @Test
    void noDamageGivesOtherRecordsOrOtherListsWithoutAWord() throws IOException {
        Map<Boolean, Integer> noticed = new TreeMap<>();
        for (int seed = 0; seed < 2 * PowerCuts.SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] bytes = good.clone();
            int page = random.nextInt(good.length / PAGE) * PAGE;
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(good, random.nextInt(good.length));
                case 1 -> bytes = withZeroedPage(page);
                case 2 -> Arrays.fill(bytes, page + random.nextInt(PAGE), page + PAGE, (byte) 0);
                case 3, 4 -> bytes[page + random.nextInt(160)] ^= (byte) (1 << random.nextInt(8));
                default ->
                    bytes[page + PAGE - 1 - random.nextInt(random.nextBoolean() ? 500 : PAGE)] ^=
                            (byte) (1 << random.nextInt(8));
            }
            noticed.merge(isNoticed(systemWith(bytes), "seed " + seed), 1, Integer::sum);
        }
        assertThat(noticed.get(true)).isGreaterThan(noticed.get(false) / 2);
    }

    private static boolean isNoticed(SystemDirectory system, String seed) throws IOException {
        try {
            assertThat(TestNucleus.unload(system).equals(records)).as(seed).isTrue();
            try (UtilityPort port = UtilityPort.open(system, 1)) {
                if (ListCheck.of(port, 11, fault -> {}).faults() > 0) {
                    return true;
                }
                FileChanges.delete(port, 11);
            }
            return false;
        } catch (NoticeException e) {
            assertThat(e.notice().id()).as(seed).isIn("RCL0201", "RCL0204", "RCL0217");
            return true;
        }
    }

    @Test
    void aStoreThatIsCutZeroedEmptyOrMissingIsRefusedByName() throws IOException {
        assertThatThrownBy(() -> TestNucleus.unload(systemWith(Arrays.copyOf(good, good.length / 2))))
                .hasMessageContainingAll("RCL0204", "data.mdb: it is cut short");
        assertThatThrownBy(() -> TestNucleus.unload(systemWith(withZeroedPage(offsetOfRecord("K0000750")))))
                .hasMessageEndingWith("data.mdb: page " + offsetOfRecord("K0000750") / PAGE + " is damaged");
        SystemDirectory system = systemWith(new byte[0]);
        assertThatThrownBy(() -> TestNucleus.unload(system)).hasMessageEndingWith("data.mdb: it is empty");
        Files.delete(system.database(1).resolve("data.mdb"));
        assertThatThrownBy(() -> TestNucleus.unload(system))
                .hasMessageEndingWith("it is missing, although there are protection logs");
    }

    @Test
    void onlyARestoreThatEndsReplacesADamagedStore() throws IOException {
        byte[] damaged = withZeroedPage(offsetOfRecord("K0000750"));
        SystemDirectory system = systemWith(damaged);
        List<String> warnings = new ArrayList<>();
        UtilityPort.open(system, 1, Purpose.RESTORE_ALL, UtilityGuard.NONE, warnings::add)
                .close();
        assertThat(warnings).anyMatch(line -> line.startsWith("RCL0225"));
        assertThat(system.database(1).resolve("data.mdb.damaged")).hasBinaryContent(damaged);
        assertThatThrownBy(() -> TestNucleus.unload(system)).hasMessageContaining("no restore has ended");
        try (UtilityPort port = UtilityPort.open(system, 1, Purpose.RESTORE_FILES, UtilityGuard.NONE, warnings::add)) {
            DatabaseSave.restore(port, new ByteArrayInputStream(save), "save", any -> List.of(), false);
        }
        assertThat(TestNucleus.unload(system)).isEqualTo(records);
    }

    @Test
    void aSalvageGetsPastAKeyThatIsOutOfOrder() throws IOException {
        byte[] bytes = good.clone();
        bytes[offsetOfRecord("K0000750") - 3] ^= 1;
        SystemDirectory system = systemWith(bytes);
        assertThatThrownBy(() -> TestNucleus.unload(system)).hasMessageContaining("are out of order");
        try (UtilityPort port = UtilityPort.open(system, 1, Purpose.SALVAGE, UtilityGuard.NONE, warning -> {})) {
            assertThat(FileChanges.salvage(port, 11).count()).isEqualTo(1);
        }
        assertThat(TestNucleus.unload(system)).isEqualTo(records.replaceFirst(".*K0000750.*\n", ""));
    }

    @Test
    void aReadingOfAWholeFileChecksItsCount() throws IOException {
        byte[] bytes = good.clone();
        // The number of entries follows the name of the bucket and 32 bytes.
        String text = new String(good, ISO_8859_1);
        for (int at = text.indexOf("1.data"); at >= 0; at = text.indexOf("1.data", at + 1)) {
            bytes[at + 6 + 32] ^= 1;
        }
        SystemDirectory system = systemWith(bytes);
        assertThatThrownBy(() -> TestNucleus.unload(system))
                .hasMessageContaining("has 1500 entries, and should have 1501");
        try (UtilityPort port = UtilityPort.open(system, 1, Purpose.SALVAGE, UtilityGuard.NONE, warning -> {})) {
            assertThatThrownBy(() -> FileScan.of(port, 11).forEachPart(part -> {}))
                    .hasMessage("RCL0218 File 11 should have 1501 record(s), but 1500 were found");
        }
    }
}
