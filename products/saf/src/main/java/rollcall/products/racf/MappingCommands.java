package rollcall.products.racf;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import rollcall.operator.cards.BadValueException;

/** RACDCERT and RACMAP: which user a client counts as, by its certificate or by its address and the name that it claims. */
final class MappingCommands {
    private MappingCommands() {}

    static void certificates(Command command) {
        run(command, Repository.CERTIFICATES, MappingCommands::subjectOf);
    }

    static void claims(Command command) {
        run(command, Repository.CLAIMS, MappingCommands::claimOf);
    }

    /** RACF puts periods between the parts of a subject. */
    private static String subjectOf(Command command) {
        String subject = command.get("SDNFILTER")
                .map(Command::text)
                .filter(text -> !text.isBlank())
                .orElseThrow(() -> new BadValueException("it needs SDNFILTER('CN=name,O=company')"));
        try {
            return Repository.canonical(new X500Principal(subject.replaceAll("\\.(?=(CN|OU|O|L|ST|C|T|DC)=)", ",")));
        } catch (IllegalArgumentException e) {
            throw new BadValueException("SDNFILTER is no subject like 'CN=name,O=company'");
        }
    }

    private static String claimOf(Command command) {
        Function<String, String> name = keyword -> command.get(keyword)
                .flatMap(filter -> filter.inner("NAME"))
                .map(Command::text)
                .orElseThrow(() -> new BadValueException(
                        "it needs USERDIDFILTER(NAME('claimed name')) and REGISTRY(NAME('address'))"));
        String address = name.apply("REGISTRY");
        try {
            // Only a literal, since a host's name would be looked up.
            if (!address.matches(
                    "(?:(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])(?:\\.|$)){4}(?<!\\.)|[0-9a-fA-F]*:[0-9a-fA-F:]+")) {
                throw new UnknownHostException();
            }
            return name.apply("USERDIDFILTER").toUpperCase(Locale.ROOT) + "@"
                    + InetAddress.getByName(address).getHostAddress();
        } catch (UnknownHostException e) {
            throw new BadValueException("REGISTRY names the client's IP address");
        }
    }

    private static void run(Command command, String resourceClass, Function<Command, String> filterOf) {
        if (Stream.of("MAP", "DELMAP", "LISTMAP").filter(command::has).count() != 1) {
            throw new BadValueException("it takes one of MAP, DELMAP and LISTMAP");
        }
        if (command.has("LISTMAP")) {
            Listings.mappings(command, resourceClass);
            return;
        }
        command.requireSpecial();
        String filter = filterOf.apply(command);
        if (command.has("DELMAP")) {
            command.repository
                    .profiles(resourceClass)
                    .remove(ProfileCommands.profile(command, resourceClass, filter)
                            .name());
            return;
        }
        Profile profile = new Profile(filter);
        profile.fields.put(
                Profile.APPLICATION_DATA,
                command.user(command.name("ID").orElseThrow(() -> new BadValueException("it needs ID(user)")))
                        .name());
        command.repository
                .classes
                .computeIfAbsent(resourceClass, any -> new TreeMap<>())
                .put(filter, profile);
    }
}
