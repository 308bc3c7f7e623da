package rollcall.nucleus.server;

import java.io.IOException;
import java.nio.file.Path;
import rollcall.fuzz.DeckDriver;

/** Reads ADARUN cards, and derives from them what a start would. */
public final class AdarunDriver implements DeckDriver {
    private final Path root;

    public AdarunDriver(Path root) {
        this.root = root;
    }

    @Override
    public void read(byte[] input) throws IOException {
        Adarun adarun = new Adarun(DeckDriver.deckOf(input), DeckDriver::ignore);
        adarun.limits();
        adarun.storePolicy();
        adarun.svc();
        adarun.reviewTarget();
        adarun.listener(root);
        adarun.display().lines();
    }
}
