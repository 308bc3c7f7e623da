package rollcall.products.racf;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The commands that only print. */
final class Listings {
    private Listings() {}

    private static List<String> named(Command command, int position, String resourceClass) {
        return command.names(position).equals(List.of("*"))
                ? List.copyOf(command.repository.entries(resourceClass).keySet())
                : command.names(position);
    }

    private static void requireInsight(Command command, Predicate<User> entitled) {
        command.require(entitled.or(issuer -> issuer.has("AUDITOR")));
    }

    private static String orNone(Collection<String> names) {
        return names.isEmpty() ? "NONE" : String.join(" ", names);
    }

    static void users(Command command) {
        for (String id : named(command, 0, "USER")) {
            User user = command.user(id);
            requireInsight(command, Command.owns(user).or(user::equals));
            command.print("USER=%s  NAME=%s  OWNER=%s".formatted(id, user.field(User.NAME), user.field(Entry.OWNER)));
            command.print(" DEFAULT-GROUP=%s  PASSDATE=%s  PHRASEDATE=%s  PASS-INTERVAL=%s  FAILURES=%d"
                    .formatted(
                            user.field(User.DEFAULT_GROUP),
                            date(user, false),
                            date(user, true),
                            user.fields
                                    .getOrDefault(User.INTERVAL, Integer.toString(command.repository.options.interval))
                                    .replaceFirst("^0$", "N/A"),
                            user.failures));
            command.print(" ATTRIBUTES="
                    + orNone(Stream.concat(
                                    user.attributes.stream(),
                                    Stream.of("PROTECTED").filter(any -> user.secrets.isEmpty()))
                            .toList()));
            data(command, user);
            user.connections.forEach((group, link) -> command.print(
                    "  GROUP=%-8s  AUTH=%s%s".formatted(group, link.authority(), link.revoked() ? "  REVOKED" : "")));
        }
    }

    private static String date(User user, boolean phrase) {
        PasswordHash hash = user.secrets.get(phrase);
        return hash == null
                ? "N/A"
                : hash.changed().equals(Instant.EPOCH)
                        ? "00.000"
                        : DateTimeFormatter.ofPattern("yy.DDD", Locale.ROOT)
                                .format(hash.changed().atZone(ZoneOffset.UTC));
    }

    private static void data(Command command, Entry entry) {
        if (!entry.field(Entry.DATA).isEmpty()) {
            command.print(" INSTALLATION-DATA=" + entry.shown(Entry.DATA));
        }
    }

    static void groups(Command command) {
        for (String id : named(command, 0, "GROUP")) {
            Group group = command.group(id);
            requireInsight(command, Command.owns(group).or(issuer -> issuer.isIn(id, User.Authority.CONNECT)));
            command.print("INFORMATION FOR GROUP " + id);
            command.print(" SUPERIOR GROUP=%s  OWNER=%s"
                    .formatted(group.fields.getOrDefault(Group.SUPERIOR, "NONE"), group.field(Entry.OWNER)));
            data(command, group);
            command.repository
                    .users
                    .values()
                    .forEach(user -> Optional.ofNullable(user.connections.get(id))
                            .ifPresent(link -> command.print("  %-8s  %s".formatted(user.name(), link.authority()))));
        }
    }

    /** For a name that no profile has, the one that protects it. */
    static void profiles(Command command) {
        String resourceClass = command.resourceClass(0);
        for (String name : named(command, 1, resourceClass)) {
            Profile profile = command.repository.profiles(resourceClass).containsKey(name)
                    ? ProfileCommands.profile(command, resourceClass, name)
                    : command.repository
                            .profileFor(resourceClass, name)
                            .orElseGet(() -> ProfileCommands.profile(command, resourceClass, name));
            requireInsight(command, ProfileCommands.controls(command, resourceClass, profile));
            command.print("CLASS=%s  NAME=%s%s"
                    .formatted(resourceClass, profile.name(), GenericName.isOne(profile.name()) ? " (G)" : ""));
            command.print(
                    " UACC=%s  WARNING=%s".formatted(profile.universal(), profile.has(Profile.WARNING) ? "YES" : "NO")
                            + Stream.of(Entry.OWNER, Profile.AUDIT, Profile.APPLICATION_DATA, Profile.STARTED_USER)
                                    .filter(profile.fields::containsKey)
                                    .map(field -> "  " + field + "=" + profile.shown(field))
                                    .collect(joining()));
            data(command, profile);
            if (command.has("AUTHUSER") || command.has("ALL")) {
                profile.access.forEach((id, level) -> command.print("  %-8s  %s".formatted(id, level)));
            }
        }
    }

    /** Those to the user that ID names, or else all. */
    static void mappings(Command command, String resourceClass) {
        Optional<User> only = command.name("ID").map(command::user);
        requireInsight(command, issuer -> only.equals(Optional.of(issuer)));
        List<String> lines = command.repository.profiles(resourceClass).values().stream()
                .filter(profile -> only.isEmpty() || only.get().name().equals(profile.field(Profile.APPLICATION_DATA)))
                .map(profile -> "USER=" + profile.field(Profile.APPLICATION_DATA) + "  FILTER=" + profile.name())
                .toList();
        (lines.isEmpty() ? List.of("NO MAPPING") : lines).forEach(command::print);
    }

    static void search(Command command) {
        command.repository.entries(command.name("CLASS").orElse("DATASET")).forEach((name, entry) -> {
            if (name.startsWith(command.name("MASK").orElse(""))
                    && GenericName.matches(command.name("FILTER").orElse("**"), name)
                    && command.issuerIs(Command.owns(entry).or(issuer -> issuer.has("AUDITOR")))) {
                command.print(name + (entry instanceof Profile && GenericName.isOne(name) ? " (G)" : ""));
            }
        });
    }

    static void options(Command command) {
        Options options = command.repository.options;
        command.print("ACTIVE CLASSES = " + orNone(options.active));
        command.print("GENERIC PROFILE CLASSES = " + orNone(options.generic));
        command.print("LIST OF GROUPS ACCESS CHECKING IS " + (options.allGroups ? "ACTIVE" : "INACTIVE"));
        command.print("PASSWORD INTERVAL=%d  REVOKE=%d  MINLENGTH=%d  MIXEDCASE=%s  ITERATIONS=%d"
                .formatted(
                        options.interval,
                        options.failuresAllowed,
                        options.minLength,
                        options.mixedCase ? "YES" : "NO",
                        options.iterations));
    }
}
