package rollcall.products.sysplex;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import rollcall.fuzz.DeckDriver;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Keywords;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.svc.server.SystemDirectory;

/** Reads what DDCARD says of the sysplex, and joins none. */
public final class SysplexDriver implements DeckDriver {
    private final SystemDirectory system;

    public SysplexDriver(Path root) {
        system = new SystemDirectory(root);
    }

    @Override
    public void read(byte[] input) throws IOException {
        Set<String> keywords = new Coordinator().keywords();
        List<Parameter> own =
                CardReader.functionsAndParameters(DeckDriver.deckOf(input), Set.of(), DeckDriver::ignore).stream()
                        .filter(parameter -> keywords.contains(parameter.keyword()))
                        .toList();
        SysplexSettings.of(
                new Keywords(Location.of("DDCARD"), "SYSPLEX", own, keywords.toArray(String[]::new)), system);
    }
}
