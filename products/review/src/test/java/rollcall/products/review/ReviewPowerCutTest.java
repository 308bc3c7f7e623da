package rollcall.products.review;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** Saved reports, autostart cards and history that waits for its file survive a power cut, each old or new and whole. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class ReviewPowerCutTest {
    private static final HistoryFile.Address ADDRESS = new HistoryFile.Address(1, 9, 0);
    private static final int ROUNDS = 2;

    private static final class Saving implements PowerCuts.Trial {
        final Path home;

        /** How many of the three writes of each round have returned. */
        int done;

        Saving(Path home, long seed) {
            this.home = home;
        }

        private static String id(int round) {
            return Integer.toString(round).repeat(32);
        }

        @Override
        public void work(SimulatedDisk disk) throws IOException {
            for (int round = 1; round <= ROUNDS; round++) {
                List<String> cards = List.of("ROUND " + round);
                new SavedReports(new TreeMap<>(Map.of("MINE", cards))).saveIn(disk, home);
                done++;
                new Autostart(disk, home).write(cards);
                done++;
                new AlternateHistory(disk, home.resolve("RVUALT"))
                        .put(
                                ADDRESS,
                                new Occurrence(id(round), "MINE", Instant.EPOCH, Instant.EPOCH, 0, false),
                                "the summary".getBytes(UTF_8));
                done++;
            }
        }

        /** What the last write that has returned has left, or the next one. */
        private List<String> allowed(int write) {
            int round = (done + 2 - write) / 3;
            return List.of(round == 0 ? "" : "ROUND " + round, "ROUND " + (round + 1));
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            List<Path> autostart = new Autostart(disk, home).newestFirst();
            List<String> waiting = new AlternateHistory(disk, home.resolve("RVUALT")).waiting(ADDRESS);

            assertThat(SavedReports.in(home)
                            .reports()
                            .getOrDefault("MINE", List.of(""))
                            .get(0))
                    .isIn(allowed(0));
            assertThat(
                            autostart.isEmpty()
                                    ? ""
                                    : Files.readAllLines(autostart.get(0)).get(1))
                    .isIn(allowed(1));
            assertThat(waiting).hasSizeGreaterThanOrEqualTo(done / 3);
            for (String id : waiting) {
                assertThat(home.resolve("RVUALT/1.9.0/" + id))
                        .content(ISO_8859_1)
                        .endsWith("the summary");
            }
        }
    }

    @Test
    void whatWasSavedSurvives() throws Exception {
        new PowerCuts(Saving::new).sweep(PowerCuts.SEEDS);
    }

    @Test
    void eachSyncIsNeeded() throws Exception {
        NeededSyncs.assertEachPreventsALoss(new PowerCuts(Saving::new), "");
    }
}
