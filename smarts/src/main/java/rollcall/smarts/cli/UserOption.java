package rollcall.smarts.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rollcall.operator.cards.Names;

/** The option that says who is at work. */
final class UserOption {
    @Option(names = "--user", paramLabel = "ID", description = "The user id; your login name unless given.")
    private @Nullable String user;

    String id() {
        String login = "%.8s"
                .formatted(
                        System.getProperty("user.name").toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", ""));
        return user != null ? Names.checked(user, "a user id") : Names.isValid(login) ? login : "USER";
    }
}
