package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.testing.disk.SimulatedDisk;

/** The simulated disk must punish each missing sync, or the tests that use it prove nothing. */
class SimulatedDiskTest {
    private static final String MISSING = "missing";

    private interface Writes {
        void run(Disk disk, Path file) throws IOException;
    }

    @TempDir
    Path root;

    /** What the file has after a power cut, for many seeds. */
    private List<String> outcomesOf(Writes writes) throws IOException {
        List<String> outcomes = new ArrayList<>();
        for (int seed = 0; seed < 100; seed++) {
            Path file = Files.createTempDirectory(root, "try").resolve("file");
            SimulatedDisk disk = new SimulatedDisk(seed);
            writes.run(disk, file);
            disk.restorePower();
            outcomes.add(Files.exists(file) ? Files.readString(file, ISO_8859_1) : MISSING);
        }
        return outcomes;
    }

    private static void write(Disk disk, Path path, String text, boolean sync) throws IOException {
        try (DiskFile file = disk.open(path)) {
            file.append(text.getBytes(ISO_8859_1), 0, text.length());
            if (sync) {
                file.sync();
            }
        }
    }

    @Test
    void anUnsyncedWriteIsKeptLostOrTornAndTheSameSeedDoesTheSame() throws IOException {
        Writes writes = (disk, file) -> {
            write(disk, file, "safe", true);
            disk.syncDirectory(file.getParent());
            write(disk, file, "AB", false);
        };
        assertThat(outcomesOf(writes))
                .allMatch(content -> content.startsWith("safe"))
                .contains("safe", "safeA", "safeAB", "safe\0\0")
                .isEqualTo(outcomesOf(writes));
    }

    @Test
    void aSyncedFileCanLoseItsNameUntilItsDirectoryIsSynced() throws IOException {
        assertThat(outcomesOf((disk, file) -> write(disk, file, "new", true))).containsOnly("new", MISSING);
    }

    @Test
    void aRenamingOrDeletionCanBeLostUntilItsDirectoryIsSynced() throws IOException {
        assertThat(outcomesOf((disk, file) -> {
                    Files.writeString(file, "old");
                    write(disk, file.resolveSibling("part"), "new", true);
                    disk.rename(file.resolveSibling("part"), file);
                }))
                .containsOnly("old", "new");
        assertThat(outcomesOf((disk, file) -> disk.delete(Files.writeString(file, "old"))))
                .containsOnly("old", MISSING);
    }

    @Test
    void aTruncationCanBeLostUntilItsFileIsSynced() throws IOException {
        assertThat(outcomesOf((disk, path) -> {
                    try (DiskFile file = disk.open(Files.writeString(path, "long"))) {
                        file.truncate(1);
                    }
                }))
                .containsOnly("long", "l");
    }

    @Test
    void aFileThatWasOpenAtThePowerCutStaysDead() throws IOException {
        SimulatedDisk disk = new SimulatedDisk(1);
        try (DiskFile file = disk.open(root.resolve("file"))) {
            disk.cutPower();
            assertThatThrownBy(file::sync).hasMessage("the power is cut");
            disk.restorePower();
            assertThatThrownBy(file::sync).hasMessage("the file was opened before the power cut");
        }
    }
}
