package rollcall.products.racf;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Names;
import rollcall.svc.security.Level;

/** The commands for profiles and options. */
final class ProfileCommands {
    static final String OF_PROFILES = "UACC OWNER DATA NODATA APPLDATA AUDIT WARNING NOWARNING STDATA CDTINFO FROM";
    static final String OF_OPTIONS =
            "CLASSACT NOCLASSACT GENERIC NOGENERIC GENCMD NOGENCMD RACLIST NORACLIST REFRESH GRPLIST NOGRPLIST PASSWORD LIST";

    private ProfileCommands() {}

    static Profile profile(Command command, String resourceClass, String name) {
        return Optional.ofNullable(command.repository.profiles(resourceClass).get(name))
                .orElseThrow(() -> new BadValueException("class " + resourceClass + " has no profile " + name));
    }

    static Predicate<User> controls(Command command, String resourceClass, Profile profile) {
        return Command.owns(profile)
                .or(issuer -> !GenericName.isOne(profile.name())
                        && command.repository.levelOf(issuer.name(), resourceClass, profile, false) == Level.ALTER);
    }

    static void define(Command command) {
        command.requireSpecial();
        String resourceClass = command.resourceClass(0);
        for (String name : command.names(1)) {
            GenericName.check(name);
            if (resourceClass.matches("USER|GROUP")
                    || command.repository.profiles(resourceClass).containsKey(name)) {
                throw new BadValueException(
                        resourceClass.matches("USER|GROUP")
                                ? "users and groups have commands of their own"
                                : name + " is defined in class " + resourceClass + " already");
            }
            command.repository
                    .classes
                    .computeIfAbsent(resourceClass, any -> new TreeMap<>())
                    .put(name, new Profile(name));
        }
        alter(command);
    }

    static void alter(Command command) {
        String resourceClass = command.resourceClass(0);
        for (String name : command.names(1)) {
            Profile profile = profile(command, resourceClass, name);
            command.require(controls(command, resourceClass, profile));
            command.name("FROM")
                    .map(model -> profile(command, resourceClass, model))
                    .ifPresent(model -> {
                        command.require(controls(command, resourceClass, model));
                        profile.fields.putAll(model.fields);
                        profile.access.putAll(model.access);
                    });
            command.alter(profile, Profile.WARNING);
            command.get(Profile.UNIVERSAL)
                    .ifPresent(level -> profile.fields.put(
                            Profile.UNIVERSAL, level.choice(Level.class).name()));
            command.get(Profile.APPLICATION_DATA)
                    .ifPresent(data -> profile.fields.put(Profile.APPLICATION_DATA, Command.text(data)));
            command.get(Profile.AUDIT)
                    .ifPresent(any -> profile.fields.put(Profile.AUDIT, String.join(" ", command.list(Profile.AUDIT))));
            segment(command, "STDATA", "USER")
                    .ifPresent(user -> profile.fields.put(
                            Profile.STARTED_USER,
                            user.equals("=MEMBER") ? user : command.user(user).name()));
            segment(command, "CDTINFO", "OPERATIONS").ifPresent(honoured -> {
                profile.attributes.remove("OPERATIONS");
                profile.attributes.addAll(honoured.equals("YES") ? Set.of("OPERATIONS") : Set.of());
            });
        }
    }

    /** The one value of a segment that has an effect. */
    private static Optional<String> segment(Command command, String name, String keyword) {
        command.get(name).ifPresent(any -> command.requireSpecial());
        command.list(name).stream()
                .filter(other -> !keyword.startsWith(other))
                .forEach(other -> command.warn(other + " in " + name + " has no effect"));
        return command.get(name)
                .flatMap(segment -> segment.inner(keyword))
                .map(found -> found.value().upper());
    }

    static void delete(Command command) {
        String resourceClass = command.resourceClass(0);
        for (String name : command.names(1)) {
            command.require(controls(command, resourceClass, profile(command, resourceClass, name)));
            command.repository.profiles(resourceClass).remove(name);
        }
    }

    static void permit(Command command) {
        String resourceClass = command.name("CLASS").orElse("DATASET");
        if (!command.has("RESET") && !command.has("FROM") && command.list("ID").isEmpty()) {
            throw new BadValueException("it needs ID, RESET or FROM");
        }
        for (String name : command.names(0)) {
            Profile profile = profile(command, resourceClass, name);
            command.require(controls(command, resourceClass, profile));
            if (command.has("RESET")) {
                profile.access.clear();
            }
            command.name("FROM")
                    .map(model -> profile(command, command.name("FCLASS").orElse(resourceClass), model))
                    .ifPresent(model -> model.access.forEach(profile.access::putIfAbsent));
            for (String id : command.list("ID")) {
                if (!command.has("DELETE")) {
                    profile.access.put(
                            id.equals(Profile.EVERYBODY) ? id : command.known(id),
                            command.get("ACCESS")
                                    .map(level -> level.choice(Level.class))
                                    .orElse(Level.READ));
                } else if (profile.access.remove(id) == null) {
                    command.warn(id + " is not in the access list of " + name);
                }
            }
        }
    }

    static void setOptions(Command command) {
        Options options = command.repository.options;
        command.require(issuer -> issuer.has("AUDITOR") && command.keywords().equals(Set.of("LIST")));
        Function<String, List<String>> classes = keyword -> command.list(keyword).stream()
                .flatMap(name -> name.equals("*")
                        ? Stream.concat(command.repository.classes.keySet().stream(), options.active.stream())
                        : Stream.of(Names.checked(name, "a class")))
                .toList();
        options.active.addAll(classes.apply("CLASSACT"));
        options.generic.addAll(classes.apply("GENERIC"));
        classes.apply("NOGENERIC").forEach(options.generic::remove);
        classes.apply("NOCLASSACT").forEach(options.active::remove);
        options.allGroups = command.has("GRPLIST") || (options.allGroups && !command.has("NOGRPLIST"));
        command.keywords().stream()
                .filter(keyword -> keyword.matches("(NO)?(GENCMD|RACLIST)|REFRESH"))
                .findFirst()
                .ifPresent(keyword -> command.warn(keyword + " has no effect; every change counts at once"));
        command.get("PASSWORD")
                .ifPresent(rules -> rules.values().forEach(rule -> setPasswordRule(command, options, rule)));
        if (command.has("LIST")) {
            Listings.options(command);
        }
    }

    private static void setPasswordRule(Command command, Options options, Operand rule) {
        switch (rule.upper()) {
            case "INTERVAL" -> options.interval = rule.number(1, 254);
            case "REVOKE" -> options.failuresAllowed = rule.number(1, 255);
            case "NOREVOKE" -> options.failuresAllowed = 0;
            case "MIXEDCASE", "NOMIXEDCASE" -> options.mixedCase = rule.upper().equals("MIXEDCASE");
            case "MINLENGTH" -> options.minLength = rule.number(1, User.MAX_PHRASE);
            case "ITERATIONS" -> options.iterations = rule.number(1000, 10_000_000);
            default -> command.warn(rule.upper() + " in PASSWORD has no effect");
        }
    }
}
