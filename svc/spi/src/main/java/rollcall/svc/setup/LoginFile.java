package rollcall.svc.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.svc.security.Credentials;
import rollcall.svc.server.SystemDirectory;

/** A file with the line {@code user:password}. */
public final class LoginFile {
    private LoginFile() {}

    /** The file with the operator's login. */
    public static Path of(SystemDirectory directory) {
        return directory.root().resolve("operator.credentials");
    }

    /** Writes the operator's login, with a random password, and for the owner alone. */
    public static void create(SystemDirectory directory) throws IOException {
        byte[] random = new byte[16];
        new SecureRandom().nextBytes(random);
        PrivateFile.replace(
                directory.disk(),
                of(directory),
                ("OPERATOR:" + HexFormat.of().formatHex(random) + "\n").getBytes(UTF_8));
    }

    /** @throws InputException if it is missing, or has no such line */
    public static Credentials read(Path file) {
        String[] parts = Deck.read(file, file.toString()).cards().stream()
                .map(Card::text)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("")
                .split(":", 2);
        if (parts.length < 2) {
            throw new InputException(Location.of(file.toString()), "expected the line user:password");
        }
        return new Credentials(parts[0], parts[1], "");
    }
}
