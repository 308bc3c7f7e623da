package rollcall.products.audit;

import java.io.IOException;
import rollcall.fuzz.DeckDriver;

/** Reads the definitions of an Audit Server. */
public final class AuditDriver implements DeckDriver {
    @Override
    public void read(byte[] input) throws IOException {
        AuditDeck.read(DeckDriver.deckOf(input), DeckDriver::ignore);
    }
}
