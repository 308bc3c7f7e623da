package rollcall.products.racf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rollcall.operator.cards.Deck;
import rollcall.svc.server.SystemDirectory;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** A deck that was acknowledged survives a power cut, and none is half applied. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class RepositoryPowerCutTest {
    private static final int DECKS = 4;

    private static final class Decks implements PowerCuts.Trial {
        final Path root;
        final long seed;
        final Set<Integer> acknowledged = new TreeSet<>();

        Decks(Path root, long seed) {
            this.root = root;
            this.seed = seed;
        }

        private static void run(RepositoryFile file, int number) throws IOException {
            new RacfDeck(Deck.of(
                            "deck",
                            "ADDGROUP G%d\nADDUSER U%<d DFLTGRP(G%<d)\nRDEFINE FACILITY P%<d".formatted(number)))
                    .run(file, Optional.empty(), Instant.EPOCH, any -> {});
        }

        @Override
        public void work(SimulatedDisk disk) throws IOException {
            if (seed % 2 == 1) {
                disk.failOnceAfter(new SplittableRandom(seed).nextInt(5 * DECKS));
            }
            for (int number = 0; number < DECKS; number++) {
                try {
                    run(new RepositoryFile(new SystemDirectory(root, disk)), number);
                    acknowledged.add(number);
                } catch (IOException e) {
                    if (seed % 2 == 0) {
                        throw e;
                    }
                }
            }
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            RepositoryFile file = new RepositoryFile(new SystemDirectory(root, disk));
            run(file, DECKS);
            Repository repository = file.current();
            for (int number = 0; number < DECKS; number++) {
                boolean applied = acknowledged.contains(number)
                        || repository.user("U" + number).isPresent();
                assertThat(List.of(
                                repository.user("U" + number).isPresent(),
                                repository.entries("GROUP").containsKey("G" + number),
                                repository.entries("FACILITY").containsKey("P" + number)))
                        .as("deck " + number)
                        .containsOnly(applied);
            }
        }
    }

    @Test
    void anAcknowledgedDeckSurvivesAndNoneIsHalfApplied() throws Exception {
        new PowerCuts(Decks::new).sweep(PowerCuts.SEEDS);
    }

    @Test
    void eachSyncIsNeeded() throws Exception {
        NeededSyncs.assertEachPreventsALoss(new PowerCuts(Decks::new), "");
    }
}
