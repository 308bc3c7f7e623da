package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** A log that a killed writer has left is cut and continued, and the power fails meanwhile. */
class ResumedLogTest {
    private static final FormatHeader HEADER = new FormatHeader("TEST", 1);
    private static final int AFTER_FIRST = 8 + 15;

    private static final class Resumption implements PowerCuts.Trial {
        private final Path file;
        private final List<String> wanted = new ArrayList<>(List.of("one"));
        private final boolean marked;
        private int synced = 1;
        private boolean resumed;

        Resumption(Path directory, long seed) throws IOException {
            file = directory.resolve("log");
            marked = seed % 2 == 0;
            try (LogWriter log = LogWriter.create(Disk.local(), file, HEADER, marked)) {
                Stream.of("one", "old", "old").forEach(record -> log.append(record.getBytes(UTF_8)));
                log.sync();
            }
        }

        @Override
        public void work(SimulatedDisk disk) throws IOException {
            try (LogWriter log = LogWriter.resume(disk, file, AFTER_FIRST, true)) {
                resumed = true;
                for (int number = 100; number < 104; number++) {
                    wanted.add("" + number);
                    log.append(("" + number).getBytes(UTF_8));
                    log.flush();
                }
                log.sync();
                synced = wanted.size();
            }
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            List<String> found = new ArrayList<>();
            LogReader.replay(
                    HEADER, file, 0, body -> found.add(UTF_8.decode(body).toString()));
            if (resumed || !found.equals(List.of("one", "old", "old"))) {
                assertThat(found).hasSizeBetween(synced, wanted.size()).isEqualTo(wanted.subList(0, found.size()));
            }
        }
    }

    @Test
    void whatWasCutOffNeverComesBackAndEverySyncIsNeededForThat() throws Exception {
        PowerCuts cuts = new PowerCuts(Resumption::new);
        cuts.sweep(PowerCuts.SEEDS);
        assertThat(cuts.syncSites()).hasSize(4);
        assertThat(cuts.syncsThatNoLossShows(2000)).isEmpty();
    }
}
