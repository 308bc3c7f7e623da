package rollcall.products.adareorg;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.exchange.InputRecord;

/** A record of the first input, and those of the second that have its key. */
record Joined(InputRecord first, List<InputRecord> second) {
    /** Gives one after the other; empty at the end. */
    @FunctionalInterface
    interface Source {
        Optional<Joined> next() throws IOException;
    }
}
