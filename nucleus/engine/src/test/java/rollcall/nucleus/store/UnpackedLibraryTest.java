package rollcall.nucleus.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.storage.files.Disk;

class UnpackedLibraryTest {
    @Test
    void aKillWouldLeaveNoCopyOfLmdb(@TempDir Path directory) throws IOException {
        DurableStore.open(Disk.local(), directory, DurableStore.Policy.FOR_UTILITIES, Clock.systemUTC())
                .orElseThrow()
                .close();
        assertThat(Files.readAllLines(Path.of("/proc/self/maps"), ISO_8859_1))
                .filteredOn(line -> line.contains("lmdbjava-native-library-"))
                .isNotEmpty()
                .allMatch(line -> line.endsWith("(deleted)"));
    }
}
