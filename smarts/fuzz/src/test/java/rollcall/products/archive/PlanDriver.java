package rollcall.products.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import rollcall.fuzz.DeckDriver;

/** Reads the vaults, plans and scripts of Data Archiving. */
public final class PlanDriver implements DeckDriver {
    private final Path root;

    public PlanDriver(Path root) {
        this.root = root;
    }

    @Override
    public void read(byte[] input) throws IOException {
        new PlanDeck(DeckDriver.deckOf(input), root, Set.of());
    }
}
