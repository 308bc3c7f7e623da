package rollcall.products.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rollcall.testing.disk.NeededSyncs;
import rollcall.testing.disk.PowerCuts;
import rollcall.testing.disk.SimulatedDisk;

/** A run is seen once its manifest is written, and one that is being erased is whole or is not seen. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class VaultPowerCutTest {
    private static final class Erasing implements PowerCuts.Trial {
        final Vault vault;
        final Path archive;
        final Manifest manifest;
        boolean published;
        boolean erased;
        final boolean erases;

        Erasing(Path directory, long seed) throws IOException {
            vault = new Vault("V", directory, true, "");
            Path run = Files.createDirectories(directory.resolve("DEFAULT/P/A/000001-A"));
            archive = Files.writeString(Archive.fileOf(run, "ORDERS"), "records");
            Files.createFile(run.resolve("a note of the operator"));
            manifest = new Manifest(
                    run,
                    Instant.EPOCH,
                    Optional.empty(),
                    true,
                    new TreeMap<>(Map.of("ORDERS", new Manifest.Extent(1, 7))));
            erases = seed % 2 == 0;
        }

        @Override
        public void work(SimulatedDisk disk) throws IOException {
            manifest.write(disk);
            published = true;
            erased = erases && vault.erase(disk, any -> true) == 1;
        }

        @Override
        public void check(SimulatedDisk disk) throws IOException {
            assertThat(vault.runs().isEmpty() ? erases || !published : !erased && Files.exists(archive))
                    .isTrue();
        }
    }

    @Test
    void aRunIsNeverSeenInPart() throws Exception {
        PowerCuts cuts = new PowerCuts(Erasing::new);
        cuts.sweep(PowerCuts.SEEDS);
        NeededSyncs.assertEachPreventsALoss(cuts, "");
    }
}
