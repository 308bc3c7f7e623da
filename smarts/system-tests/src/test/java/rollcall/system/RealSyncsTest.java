package rollcall.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcall.testing.cli.RollcallProcess;
import rollcall.testing.outside.Outside;

/** The simulated disk shows that the code asks for the right syncs. This shows that the real disk and LMDB make them. */
@Tag("slow")
class RealSyncsTest {
    @TempDir
    Path folder;

    private List<String> syncedBy(Object... arguments) throws Exception {
        Path notes = folder.resolve("syncs");
        Files.deleteIfExists(notes);
        Process process =
                RollcallProcess.startWith(Map.of("LD_PRELOAD", folder.resolve("syncs.so"), "SYNCS", notes), arguments);
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(out).isZero();
        String prefix = folder.toRealPath() + "/";
        return Files.readAllLines(notes).stream()
                .map(path -> path.replace(prefix, ""))
                .toList();
    }

    @Test
    void theLogTheStoreAndTheirDirectoriesAreSyncedInOrder() throws Exception {
        Outside.cModule(Outside.SOURCES.resolve("syncs.c"), folder.resolve("syncs.so"));
        Path root = folder.resolve("sys");

        assertThat(syncedBy("init", root))
                .containsSubsequence(
                        "sys/db",
                        "sys/db/001/data.mdb.new",
                        "sys/db/001",
                        "sys/db/001/plog",
                        "sys/db/001/plog/00000001.plog",
                        "sys/db/001/data.mdb");
        assertThat(syncedBy("adadbs", root, "COMPACT")).containsSubsequence("sys/db/001/data.mdb.new", "sys/db/001");
    }
}
