package rollcall.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import rollcall.operator.cards.Deck;
import rollcall.products.racf.RacfDeck;
import rollcall.products.racf.RepositoryFile;
import rollcall.svc.server.SystemDirectory;

/** Runs RACF commands on an empty repository, which must then be readable. */
final class RacfDriver implements DeckDriver {
    private final SystemDirectory system;

    RacfDriver(Path root) {
        system = new SystemDirectory(root);
    }

    @Override
    public void read(byte[] input) throws IOException {
        RacfDeck deck = new RacfDeck(DeckDriver.deckOf(input));
        Files.deleteIfExists(system.root().resolve("security/repository"));
        RepositoryFile file = new RepositoryFile(system);
        deck.run(file, Optional.empty(), Instant.EPOCH, DeckDriver::ignore);
        assertThatCode(() -> new RacfDeck(Deck.of("list", "SETROPTS LIST"))
                        .run(file, Optional.empty(), Instant.EPOCH, DeckDriver::ignore))
                .doesNotThrowAnyException();
    }
}
