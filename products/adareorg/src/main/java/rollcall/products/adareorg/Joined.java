package rollcall.products.adareorg;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.record.LargeValues;

/** A record of the first input, and those of the second that have its key. */
record Joined(InputRecord first, List<InputRecord> second) {
    /** Has the large objects of all these records. */
    LargeValues large() {
        return first.large();
    }

    /** Gives one after the other; empty at the end. */
    @FunctionalInterface
    interface Source {
        Optional<Joined> next() throws IOException;
    }
}
