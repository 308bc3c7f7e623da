package rollcall.products.racf;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.SecurityMessages;

/** RACF commands, which are carried out all together or not at all. */
public final class RacfDeck {
    private static final int MAX_COMMAND_CHARS = 32 << 10;
    private static final Pattern QUOTED_OR_COMMENT = Pattern.compile("('[^']*'?)|/\\*.*?(?:\\*/|$)");

    private record Verb(String names, int positionals, String keywords, Consumer<Command> action) {}

    private static final List<Verb> VERBS = List.of(
            new Verb("ADDUSER|AU", 1, UserCommands.OF_USERS, UserCommands::addUser),
            new Verb("ALTUSER|ALU", 1, UserCommands.OF_USERS, UserCommands::alterUser),
            new Verb("DELUSER|DU", 1, "", UserCommands::deleteUser),
            new Verb("PASSWORD|PW", 0, "USER INTERVAL NOINTERVAL", UserCommands::interval),
            new Verb("ADDGROUP|AG", 1, "SUPGROUP OWNER DATA", UserCommands::addGroup),
            new Verb("ALTGROUP|ALG", 1, "OWNER DATA NODATA", UserCommands::alterGroup),
            new Verb("DELGROUP|DG", 1, "", UserCommands::deleteGroup),
            new Verb("CONNECT|CO", 1, "GROUP AUTHORITY OWNER REVOKE RESUME", UserCommands::connect),
            new Verb("REMOVE|RE", 1, "GROUP", UserCommands::remove),
            new Verb("RDEFINE|RDEF", 2, ProfileCommands.OF_PROFILES, ProfileCommands::define),
            new Verb("RALTER|RALT", 2, ProfileCommands.OF_PROFILES, ProfileCommands::alter),
            new Verb("RDELETE|RDEL", 2, "", ProfileCommands::delete),
            new Verb("PERMIT|PE", 1, "CLASS ID ACCESS DELETE RESET FROM FCLASS GENERIC", ProfileCommands::permit),
            new Verb("SETROPTS|SETR", 0, ProfileCommands.OF_OPTIONS, ProfileCommands::setOptions),
            new Verb("RACDCERT", 0, "ID MAP DELMAP LISTMAP SDNFILTER", MappingCommands::certificates),
            new Verb("RACMAP", 0, "ID MAP DELMAP LISTMAP USERDIDFILTER REGISTRY", MappingCommands::claims),
            new Verb("LISTUSER|LU", 1, "", Listings::users),
            new Verb("LISTGRP|LG", 1, "", Listings::groups),
            new Verb("RLIST|RL", 2, "AUTHUSER ALL", Listings::profiles),
            new Verb("SEARCH|SR", 0, "CLASS MASK FILTER", Listings::search));

    private final String source;
    private final List<Card> commands = new ArrayList<>();

    /** @throws InputException if it has no command, or one that never ends */
    public RacfDeck(Deck deck) {
        source = deck.source();
        StringBuilder text = new StringBuilder();
        Location start = Location.of(source);
        char mark = ' ';
        boolean quoted = false;
        for (Card card : deck.cards()) {
            start = mark == ' ' ? card.where() : start;
            String line = mark == ' ' && card.text().strip().startsWith("*")
                    ? ""
                    : mark == '+' ? card.text().stripLeading() : card.text();
            // The lines before have been scanned. All that counts of them is whether they leave an apostrophe open.
            String opening = quoted ? "'" : "";
            String scanned =
                    QUOTED_OR_COMMENT.matcher(opening + line).replaceAll(found -> found.group(1) == null ? " " : "$1");
            quoted = scanned.chars().filter(c -> c == '\'').count() % 2 == 1;
            text.append(scanned.substring(opening.length()));
            int end = text.length();
            while (end > 0 && Character.isWhitespace(text.charAt(end - 1))) {
                end--;
            }
            if (end > MAX_COMMAND_CHARS) {
                throw new InputException(start, "a command may have at most " + MAX_COMMAND_CHARS + " characters");
            }
            mark = end > 0 && "-+".indexOf(text.charAt(end - 1)) >= 0 ? text.charAt(end - 1) : ' ';
            if (mark == ' ' && end > 0 && !text.toString().strip().equalsIgnoreCase("END")) {
                commands.add(new Card(start, text.substring(0, end)));
            }
            text.setLength(mark == ' ' ? 0 : end - 1);
            quoted &= mark != ' ';
        }
        if (mark != ' ' || commands.isEmpty()) {
            throw new InputException(
                    commands.isEmpty() && mark == ' ' ? Location.of(source) : start,
                    mark == ' ' ? "it has no command" : "the last line says that the command goes on");
        }
    }

    /**
     * Returns what the commands print.
     *
     * @param issuer empty for the owner of the system's directory, who may do everything
     * @throws InputException naming the first command that fails, with nothing changed
     */
    public List<String> run(RepositoryFile file, Optional<Identity> issuer, Instant now, Consumer<String> warnings)
            throws IOException {
        return file.change(repository -> {
            issuer.filter(repository::hasEnded).ifPresent(ended -> {
                throw new NoticeException(SecurityMessages.RCL0507.with(ended));
            });
            Optional<User> self = issuer.flatMap(session -> repository.user(session.user()));
            String stamp = self.map(User::stamp).orElse("");
            List<String> output = new ArrayList<>();
            Set<String> idleBefore = idleClasses(repository);
            Command.Setting setting = new Command.Setting(repository, issuer.map(Identity::user), now, output::add);
            commands.forEach(command -> run(command, setting, warnings));
            idleClasses(repository).stream()
                    .filter(warning -> !idleBefore.contains(warning))
                    .forEach(warning -> warnings.accept(source + ": " + warning));
            self.filter(user -> !user.has(User.REVOKED))
                    .ifPresent(user -> issuer.orElseThrow().follow(stamp, user.stamp()));
            return output;
        });
    }

    public int size() {
        return commands.size();
    }

    private static void run(Card card, Command.Setting setting, Consumer<String> warnings) {
        String name = "";
        try {
            List<Operand> operands = Operand.parse(card.text());
            Verb verb = VERBS.stream()
                    .filter(known -> !operands.isEmpty()
                            && operands.get(0).values().isEmpty()
                            && operands.get(0).upper().matches(known.names()))
                    .findFirst()
                    .orElseThrow(() -> new BadValueException(
                            "this begins with no command that Rollcall has; a line that goes on ends in - or +"));
            name = verb.names().replaceFirst("\\|.*", "") + ": ";
            verb.action()
                    .accept(new Command(
                            setting,
                            operands.subList(1, operands.size()),
                            verb.positionals(),
                            verb.keywords(),
                            warning -> warnings.accept(card.where() + ": " + warning)));
        } catch (BadValueException e) {
            throw new InputException(card.where(), name + e.reason() + "; nothing was changed");
        }
    }

    /** A mistyped class shows here too. */
    private static Set<String> idleClasses(Repository repository) {
        Set<String> warnings = new TreeSet<>();
        repository.classes.forEach((name, profiles) -> {
            if (profiles.isEmpty()
                    || List.of(Repository.CERTIFICATES, Repository.CLAIMS, Repository.CLASSES)
                            .contains(name)) {
                return;
            }
            if (!repository.options.active.contains(name)) {
                warnings.add(
                        "the profiles of class " + name + " have no effect without SETROPTS CLASSACT(" + name + ")");
            } else if (!repository.options.generic.contains(name)
                    && profiles.keySet().stream().anyMatch(GenericName::isOne)) {
                warnings.add("the generic profiles of class " + name + " have no effect without SETROPTS GENERIC("
                        + name + ")");
            }
        });
        return warnings;
    }
}
