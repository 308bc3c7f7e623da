package rollcall.fuzz;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.message.NoticeException;
import rollcall.svc.server.SystemDirectory;

/** A driver for a reader of cards, whose refusal names the place and the cause. */
public interface DeckDriver extends Driver {
    void read(byte[] input) throws IOException;

    @Override
    default boolean accepts(byte[] input) throws IOException {
        try {
            read(input);
            return true;
        } catch (InputException | NoticeException refusal) {
            return false;
        }
    }

    static Deck deckOf(byte[] input) throws IOException {
        return Deck.read(new ByteArrayInputStream(input), "deck");
    }

    static void ignore(Object warning) {}

    /** Writes the input to a member of the system's parmlib. */
    static SystemDirectory withMember(Path root, String member, byte[] input) throws IOException {
        SystemDirectory system = new SystemDirectory(root);
        Files.write(Files.createDirectories(system.parmlib()).resolve(member), input);
        return system;
    }
}
