package rollcall.svc.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.DatabaseGuard;
import rollcall.svc.security.Security;
import rollcall.svc.security.UtilityGuard;
import rollcall.svc.server.SecurityProduct;
import rollcall.svc.server.SystemDirectory;
import rollcall.svc.setup.LoginFile;

/** The options that say who is at work. No option takes a password, since other users of the machine could see that. */
public final class UserOption {
    @Option(
            names = "--user",
            paramLabel = "ID",
            description =
                    "The user id. Unless given, cmd, console and racf act as the owner of DIR, and the others take ROLLCALL_USER or your login name. With security, the password is ROLLCALL_PASSWORD, or is asked for.")
    private @Nullable String user;

    @Option(names = "--credentials", paramLabel = "FILE", description = "A file with the line user:password.")
    private @Nullable Path file;

    /** Whether a user is named at all. */
    public boolean isGiven() {
        return user != null || file != null;
    }

    public Credentials credentials(SystemDirectory system, Invocation rollcall) {
        String newPassword = Objects.toString(rollcall.environment.get("ROLLCALL_NEW_PASSWORD"), "");
        if (file != null) {
            if (user != null) {
                throw new InputException(Location.of(file.toString()), "it names the user, so --user is one too many");
            }
            Credentials read = LoginFile.read(file);
            return new Credentials(checked(read.user()), read.password(), newPassword);
        }
        String login = "%.8s"
                .formatted(
                        System.getProperty("user.name").toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", ""));
        String id = Optional.ofNullable(user == null ? rollcall.environment.get("ROLLCALL_USER") : user)
                .map(UserOption::checked)
                .orElse(Names.isValid(login) ? login : "USER");
        boolean ask = user != null && rollcall.atTerminal && system.hasMember(SecurityProduct.MEMBER);
        return new Credentials(
                id,
                Optional.ofNullable(rollcall.environment.get("ROLLCALL_PASSWORD"))
                        .or(() -> Optional.ofNullable(ask ? System.console() : null)
                                .map(console -> console.readPassword("Password of %s: ", id))
                                .map(String::new))
                        .orElse(""),
                newPassword);
    }

    private static String checked(String id) {
        if (!id.matches("[A-Za-z0-9$#@]{1,8}")) {
            throw new BadValueException("a user id needs 1 to 8 letters or digits");
        }
        return id;
    }

    public static Security securityOf(SystemDirectory system) throws IOException {
        Optional<SecurityProduct> product = SecurityProduct.of(system);
        return product.isEmpty() ? Security.NONE : product.get().forUtility(system);
    }

    /** @throws NoticeException unless the user proves who they are, or the system has no security */
    public Identity logOn(Security security, SystemDirectory system, Invocation rollcall) {
        return security.logOn(credentials(system, rollcall), "COMMAND").require();
    }

    /** The rights of the user's utility. */
    public UtilityGuard guard(Security security, SystemDirectory system, int database, Invocation rollcall) {
        return security.guardUtility(logOn(security, system, rollcall), database, DatabaseGuard.STANDARD_SVC);
    }

    /** Empty unless a user is named: the owner of the directory needs no identity for the console and the repository. */
    public Optional<Identity> logOnIfGiven(SystemDirectory system, Invocation rollcall) throws IOException {
        if (!isGiven()) {
            if (rollcall.environment.get("ROLLCALL_USER") != null && system.hasMember(SecurityProduct.MEMBER)) {
                rollcall.warn(
                        "ROLLCALL_USER has no effect here: without --user, this has the rights of the directory's owner");
            }
            return Optional.empty();
        }
        try (Security security = securityOf(system)) {
            return Optional.of(logOn(security, system, rollcall));
        }
    }
}
