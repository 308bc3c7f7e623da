package rollcall.products.saf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import rollcall.operator.cards.Deck;
import rollcall.products.racf.RacfDeck;
import rollcall.products.racf.RepositoryFile;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.DaemonCards;
import rollcall.svc.setup.LoginFile;
import rollcall.svc.setup.Parmlib;

/** What {@code rollcall init --secure} adds to a new system. */
final class SecureSystem {

    private SecureSystem() {}

    static void secure(SystemDirectory directory) throws IOException {
        String phrase = LoginFile.read(LoginFile.of(directory)).password();
        administer(directory, new String(Parmlib.resource(SecureSystem.class, "secure.racf"), UTF_8).formatted(phrase));
        // Whoever can read the files needs no rights.
        Files.setPosixFilePermissions(directory.root(), PosixFilePermissions.fromString("rwx------"));
        for (String member : List.of(SecurityProduct.MEMBER, "NSFPARM")) {
            Parmlib.writeMember(directory, SecureSystem.class, member, "");
        }
        DaemonCards.add(directory, "PRODUCT=AAF                the security server\n");
    }

    /** Runs RACF commands as the directory's owner. */
    static void administer(SystemDirectory directory, String commands) throws IOException {
        new RacfDeck(Deck.of("the set-up", commands))
                .run(new RepositoryFile(directory), Optional.empty(), Instant.now(), any -> {});
    }
}
