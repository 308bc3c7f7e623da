package rollcall.products.racf;

import java.time.Instant;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;

/** The commands for users and groups. */
final class UserCommands {
    static final String OF_USERS =
            "NAME DFLTGRP OWNER DATA NODATA PASSWORD NOPASSWORD PHRASE NOPHRASE AUTHORITY SPECIAL NOSPECIAL OPERATIONS NOOPERATIONS AUDITOR NOAUDITOR RESTRICTED NORESTRICTED UAUDIT NOUAUDIT REVOKE RESUME EXPIRED NOEXPIRED";
    private static final String[] ATTRIBUTES = {User.SPECIAL, "OPERATIONS", "AUDITOR", "RESTRICTED", "UAUDIT"};

    private UserCommands() {}

    private static String unused(Command command, String id) {
        if (!id.matches("[A-Z0-9#$@]{1,8}")) {
            throw new BadValueException("an id has 1 to 8 letters, digits or # $ @");
        }
        if (command.repository.users.containsKey(id) || command.repository.groups.containsKey(id)) {
            throw new BadValueException(id + " is defined already");
        }
        return id;
    }

    static void addUser(Command command) {
        String group = command.group(command.name(User.DEFAULT_GROUP).orElse(command.issuersGroup()))
                .name();
        command.require(issuer -> issuer.isIn(group, User.Authority.JOIN));
        for (String id : command.names(0)) {
            User user = User.define(unused(command, id));
            command.repository.users.put(id, user);
            user.fields.put(User.DEFAULT_GROUP, group);
            user.connections.put(group, new User.Connection(User.Authority.USE, false));
            alter(command, user);
        }
    }

    static void alterUser(Command command) {
        for (String id : command.names(0)) {
            command.require(managesPlain(command.user(id)));
            alter(command, command.user(id));
        }
    }

    /** Whoever could set the password of a SPECIAL user would be one. */
    private static Predicate<User> managesPlain(User user) {
        return Command.owns(user)
                .and(any -> Stream.of(User.SPECIAL, "OPERATIONS", "AUDITOR").noneMatch(user::has));
    }

    private static void alter(Command command, User user) {
        if (Stream.of(ATTRIBUTES).anyMatch(attribute -> command.has(attribute) || command.has("NO" + attribute))
                || command.has("NOEXPIRED")) {
            command.requireSpecial();
        }
        command.alter(user, ATTRIBUTES);
        command.get("NAME").ifPresent(name -> user.fields.put(User.NAME, Command.text(name)));
        command.name(User.DEFAULT_GROUP).ifPresent(group -> {
            if (!user.connections.containsKey(group)) {
                throw new BadValueException(user.name() + " is not connected to " + group);
            }
            user.fields.put(User.DEFAULT_GROUP, group);
        });
        if (command.has("AUTHORITY")) {
            connect(command, user, user.field(User.DEFAULT_GROUP), false);
        }
        secret(command, user, "PASSWORD", false);
        secret(command, user, "PHRASE", true);
        if (Stream.of("REVOKE", "RESUME")
                .flatMap(keyword -> command.list(keyword).stream())
                .findAny()
                .isPresent()) {
            throw new BadValueException("Rollcall's REVOKE and RESUME take no date");
        }
        if (command.has("REVOKE")) {
            user.revoke();
        } else if (command.has("RESUME")) {
            user.attributes.remove(User.REVOKED);
            user.failures = 0;
        }
    }

    private static void secret(Command command, User user, String keyword, boolean phrase) {
        Options options = command.repository.options;
        PasswordHash before = user.secrets.get(phrase);
        command.get(keyword).map(given -> given.value().text()).ifPresent(secret -> {
            if (User.isPhrase(secret) != phrase || !options.accepts(user.name(), secret)) {
                throw new BadValueException(
                        phrase
                                ? "a phrase has 9 to " + User.MAX_PHRASE + " characters, and not the user id among them"
                                : "a password has " + options.minLength + " to " + User.MAX_PASSWORD
                                        + " characters; PHRASE takes more");
            }
            user.secrets.put(phrase, options.hash(secret, command.has("NOEXPIRED") ? command.now : Instant.EPOCH));
            user.failures = 0;
        });
        if (command.has("NO" + keyword)) {
            user.secrets.remove(phrase);
        } else if (command.has("EXPIRED") || command.has("NOEXPIRED")) {
            user.secrets.computeIfPresent(
                    phrase,
                    (any, old) -> new PasswordHash(
                            old.iterations(),
                            old.salt(),
                            old.hash(),
                            old.anyCase(),
                            command.has("EXPIRED") ? Instant.EPOCH : command.now));
        }
        if (command.has(keyword) || (before != null && (command.has("NO" + keyword) || command.has("EXPIRED")))) {
            user.endSessions();
        }
    }

    static void interval(Command command) {
        command.requireSpecial();
        if (!command.has("USER") || command.has("INTERVAL") == command.has("NOINTERVAL")) {
            throw new BadValueException(
                    "it takes USER, and INTERVAL or NOINTERVAL; a logon or ALTUSER changes a password");
        }
        command.list("USER")
                .forEach(id -> command.user(id)
                        .fields
                        .put(
                                User.INTERVAL,
                                Integer.toString(command.get("INTERVAL")
                                        .map(days -> days.number(1, 254))
                                        .orElse(0))));
    }

    static void deleteUser(Command command) {
        for (String id : command.names(0)) {
            command.require(managesPlain(command.user(id)));
            command.repository.users.remove(id);
            forget(command.repository, id);
        }
    }

    /** Nobody who gets the id later inherits anything. */
    private static void forget(Repository repository, String id) {
        Stream.of(Repository.CERTIFICATES, Repository.CLAIMS)
                .map(repository.classes::get)
                .filter(Objects::nonNull)
                .forEach(filters -> filters.values()
                        .removeIf(
                                filter -> filter.field(Profile.APPLICATION_DATA).equals(id)));
        repository
                .classes
                .values()
                .forEach(profiles -> profiles.values().forEach(profile -> profile.access.remove(id)));
        Stream.concat(Stream.of("USER", "GROUP"), repository.classes.keySet().stream())
                .forEach(kind ->
                        repository.entries(kind).values().forEach(entry -> entry.fields.remove(Entry.OWNER, id)));
    }

    static void addGroup(Command command) {
        String superior = command.group(command.name(Group.SUPERIOR).orElse(command.issuersGroup()))
                .name();
        command.require(issuer -> issuer.isIn(superior, User.Authority.JOIN));
        for (String id : command.names(0)) {
            Group group = new Group(unused(command, id));
            command.repository.groups.put(id, group);
            group.fields.put(Group.SUPERIOR, superior);
            command.alter(group);
        }
    }

    static void alterGroup(Command command) {
        for (String id : command.names(0)) {
            command.require(Command.owns(command.group(id)));
            command.alter(command.group(id));
        }
    }

    static void deleteGroup(Command command) {
        Repository repository = command.repository;
        for (String id : command.names(0)) {
            command.require(Command.owns(command.group(id)));
            if (id.equals(Repository.TOP_GROUP)
                    || repository.users.values().stream().anyMatch(user -> user.connections.containsKey(id))
                    || repository.groups.values().stream()
                            .anyMatch(group -> group.field(Group.SUPERIOR).equals(id))) {
                throw new BadValueException(id + " has users or groups in it, or is the top group");
            }
            repository.groups.remove(id);
            forget(repository, id);
        }
    }

    static void connect(Command command) {
        String group = command.name("GROUP").orElse(command.issuersGroup());
        command.names(0).forEach(id -> connect(command, command.user(id), group, true));
    }

    private static void connect(Command command, User user, String group, boolean mayRevoke) {
        User.Connection old = user.connections.getOrDefault(group, new User.Connection(User.Authority.USE, false));
        User.Authority authority = command.get("AUTHORITY")
                .map(given -> given.choice(User.Authority.class))
                .orElse(old.authority());
        command.require(Command.owns(command.group(group))
                .or(issuer -> issuer.isIn(group, User.Authority.CONNECT) && issuer.isIn(group, authority)));
        if (mayRevoke && command.has(Entry.OWNER)) {
            command.warn("OWNER has no effect on a connection");
        }
        user.connections.put(
                group,
                new User.Connection(
                        authority,
                        mayRevoke
                                ? command.has("REVOKE") || (old.revoked() && !command.has("RESUME"))
                                : old.revoked()));
        if (mayRevoke && command.has("REVOKE") && group.equals(user.field(User.DEFAULT_GROUP))) {
            user.endSessions();
        }
    }

    static void remove(Command command) {
        String group = command.name("GROUP").orElse(command.issuersGroup());
        command.require(Command.owns(command.group(group)).or(issuer -> issuer.isIn(group, User.Authority.CONNECT)));
        for (String id : command.names(0)) {
            if (command.user(id).field(User.DEFAULT_GROUP).equals(group)
                    || command.user(id).connections.remove(group) == null) {
                throw new BadValueException(group + " is the default group of " + id + ", or none of its groups");
            }
        }
    }
}
