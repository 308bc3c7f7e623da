package rollcall.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import rollcall.nucleus.buffer.FdtListing;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.Layout;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.ResponseException;
import rollcall.operator.cards.Deck;

/** Reads an FDT, a DDM or ADACMP cards, or several of them with a line of {@code ====} between. */
final class LayoutDriver implements DeckDriver {
    @Override
    public void read(byte[] input) throws IOException {
        List<Deck> decks = new ArrayList<>();
        for (String part : new String(input, ISO_8859_1).split("\n====\n", 3)) {
            decks.add(DeckDriver.deckOf(part.getBytes(ISO_8859_1)));
        }
        Layout layout = Layout.of(decks, DeckDriver::ignore);
        layout.number("FILE", FileNumbers.MAX);
        layout.warnOfUnused(DeckDriver::ignore);
        Fdt fdt = layout.fdt();
        // A database keeps a layout as text, and must be able to open it again.
        assertThatCode(() -> assertThat(FdtParser.parse(fdt.toString())).hasToString(fdt.toString()))
                .doesNotThrowAnyException();
        for (char listing : " SXF".toCharArray()) {
            try {
                FdtListing.of(fdt, List.of(), listing, Instant.EPOCH, ByteOrder.BIG_ENDIAN, false);
            } catch (ResponseException refusal) {
                return;
            }
        }
    }
}
