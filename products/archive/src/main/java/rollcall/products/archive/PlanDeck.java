package rollcall.products.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Keywords;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Value;
import rollcall.svc.router.Router;

/** Reads the text that defines vaults, plans and actions. Whatever is wrong with it is an {@link InputException} that names the line. */
final class PlanDeck {
    /** A VAULT or PLAN, with the lines that define it. */
    record Block(String key, List<String> lines) {}

    final Map<String, Vault> vaults = new TreeMap<>();
    /** By their titles. */
    final Map<String, Action> actions = new TreeMap<>();

    final List<Block> blocks = new ArrayList<>();

    private final Path root;
    private final Set<String> otherVaults;
    private final Map<String, Location> places = new HashMap<>();
    private String plan = "";
    private String vault = "";
    private @Nullable Action action;

    /** @param otherVaults those that are defined elsewhere */
    PlanDeck(Deck deck, Path root, Set<String> otherVaults) {
        this.root = root;
        this.otherVaults = otherVaults;
        List<Card> cards = new ArrayList<>();
        Map<Long, String> starts = new HashMap<>();
        for (Iterator<Card> lines = deck.cards().iterator(); lines.hasNext(); ) {
            Card line = lines.next();
            if (line.text().strip().equalsIgnoreCase("SYNTAX")) {
                read(new Deck(deck.source(), cards), starts);
                cards.clear();
                readScript(line.where(), lines);
            } else {
                cards.add(line);
            }
        }
        read(new Deck(deck.source(), cards), starts);
        actions.values().forEach(this::check);
        for (Card line : deck.cards()) {
            Optional.ofNullable(starts.get(line.where().line()))
                    .ifPresent(key -> blocks.add(new Block(key, new ArrayList<>())));
            if (!blocks.isEmpty()) {
                blocks.get(blocks.size() - 1).lines().add(line.text());
            }
        }
    }

    private void read(Deck cards, Map<Long, String> starts) {
        // An operand that is taken for a comment could make a weekly MOVE a daily one.
        Consumer<String> doubts = doubt -> {
            throw new InputException(
                    Location.of(doubt.split(": ", 2)[0]), doubt.split(": ", 2)[1] + "; put a comma in its place");
        };
        for (NamedStatement statement : CardReader.named(cards, doubts)) {
            switch (statement.name()) {
                case "VAULT" ->
                    starts.put(
                            statement.where().line(),
                            unique(
                                    "VAULT "
                                            + vault(new Keywords(
                                                    statement, "NAME", "PATH", "RESETTABLE", "DESCRIPTION")),
                                    statement));
                case "PLAN" ->
                    starts.put(
                            statement.where().line(),
                            unique("PLAN " + plan(new Keywords(statement, "NAME", "VAULT")), statement));
                case "ACTION" -> action(statement);
                case "SOURCE", "TARGET" -> file(statement);
                default ->
                    throw new InputException(
                            statement.where(),
                            "there is no card " + statement.name() + "; the nearest is "
                                    + Abbreviations.nearest(
                                            statement.name(),
                                            List.of("VAULT", "PLAN", "ACTION", "SOURCE", "TARGET", "SYNTAX"))
                                    + ", and an asterisk begins a comment");
            }
        }
    }

    private String unique(String key, NamedStatement statement) {
        if (places.put(key, statement.where()) != null) {
            throw new InputException(statement.where(), key + " is defined twice");
        }
        return key;
    }

    static String longName(Value value) {
        if (!value.text().matches("[A-Z][A-Z0-9_-]{0,31}")) {
            throw new BadValueException(
                    "a name has 1 to 32 capital letters, digits, hyphens or underscores, and starts with a letter");
        }
        return value.text();
    }

    private String vault(Keywords given) {
        String name = given.require("NAME", value -> value.name("NAME"));
        Path path = given.get("PATH", value -> value.pathIn(root, "PATH"))
                .orElse(root.resolve("vault").resolve(name));
        vaults.put(
                name,
                new Vault(
                        name,
                        path,
                        given.get("RESETTABLE", value -> value.yesOrNo("RESETTABLE"))
                                .orElse(false),
                        given.get("DESCRIPTION", Value::text).orElse("")));
        plan = "";
        action = null;
        return name;
    }

    private String plan(Keywords given) {
        plan = given.require("NAME", PlanDeck::longName);
        vault = given.require("VAULT", value -> {
            if (!vaults.containsKey(value.text()) && !otherVaults.contains(value.text())) {
                throw new BadValueException("no VAULT card in front of this has NAME=" + value.text());
            }
            return value.text();
        });
        action = null;
        return plan;
    }

    private void action(NamedStatement statement) {
        Keywords given =
                new Keywords(statement, "NAME", "MODE", "PACING", "EXPIRE", "AT", "EVERY", "DAYS", "LIBRARY", "PARM");
        Action.Schedule schedule = new Action.Schedule(
                given.get("AT", PlanDeck::timeOf),
                given.get("EVERY", value -> value.number(1, 1440, "EVERY")).orElse(0),
                given.get(
                                "DAYS",
                                value -> value.items().stream()
                                        .map(PlanDeck::dayOf)
                                        .collect(toSet()))
                        .orElse(Set.of()));
        String library = given.get("LIBRARY", value -> value.name("LIBRARY")).orElse("");
        Action.Mode mode = given.choice("MODE", Action.Mode.class)
                .orElse(library.isEmpty() ? Action.Mode.SYNTAX : Action.Mode.USERLIB);
        Action defined = new Action(
                plan,
                given.require("NAME", PlanDeck::longName),
                vault,
                mode,
                given.get("PACING", value -> value.number(0, 1_000_000, "PACING"))
                        .orElse(0),
                given.get("EXPIRE", value -> value.number(0, 99_999, "EXPIRE")).orElse(0),
                schedule,
                library,
                given.get("PARM", Value::text).orElse(""),
                new TreeMap<>(),
                new TreeMap<>(),
                new ArrayList<>());
        String complaint = plan.isEmpty()
                ? "ACTION needs a PLAN in front of it"
                : library.isEmpty() == (mode == Action.Mode.USERLIB)
                                || (library.isEmpty() && !defined.parameter().isEmpty())
                        ? "MODE=USERLIB, LIBRARY and PARM go together"
                        : !schedule.days().isEmpty() && schedule.at().isEmpty() && schedule.every() == 0
                                ? "DAYS needs AT or EVERY"
                                : "";
        if (!complaint.isEmpty()) {
            throw new InputException(statement.where(), complaint);
        }
        actions.put(unique(defined.title(), statement), defined);
        action = defined;
    }

    private static LocalTime timeOf(Value value) {
        if (!value.text().matches("([01]?[0-9]|2[0-3]):[0-5][0-9]")) {
            throw new BadValueException("AT takes a time such as 02:30");
        }
        return LocalTime.parse(value.text().replaceFirst("^.:", "0$0"));
    }

    private static DayOfWeek dayOf(Value value) {
        return Stream.of(DayOfWeek.values())
                .filter(day -> value.text().length() >= 3 && day.name().startsWith(value.text()))
                .findFirst()
                .orElseThrow(() -> new BadValueException("DAYS takes a list of MON to SUN"));
    }

    private Action current(Location where, String card) {
        if (action == null || !action.script().isEmpty()) {
            throw new InputException(where, card + " needs an ACTION in front of it, whose SYNTAX comes last");
        }
        return action;
    }

    private void file(NamedStatement statement) {
        Keywords given = new Keywords(statement, "NAME", "DBID", "FILE");
        Action owner = current(statement.where(), statement.name());
        FileAddress address = new FileAddress(
                given.require("DBID", value -> value.number(1, Router.MAX_ID, "DBID")),
                given.require("FILE", value -> value.number(1, FileNumbers.MAX, "FILE")));
        String name = given.require("NAME", PlanDeck::longName);
        unique(owner.title() + " " + name, statement);
        (statement.name().equals("SOURCE") ? owner.sources() : owner.targets()).put(name, address);
    }

    private void readScript(Location start, Iterator<Card> lines) {
        Action owner = current(start, "SYNTAX");
        List<Card> script = new ArrayList<>();
        while (lines.hasNext()) {
            Card line = lines.next();
            if (line.text().strip().equalsIgnoreCase("END")) {
                owner.script()
                        .addAll(new ScriptParser(
                                        script,
                                        line.where(),
                                        owner.sources().keySet(),
                                        owner.targets().keySet())
                                .script());
                return;
            }
            script.add(line);
        }
        throw new InputException(start, "SYNTAX needs a line END behind its script");
    }

    private void check(Action defined) {
        String complaint = defined.sources().isEmpty()
                ? "it needs a SOURCE"
                : defined.script().isEmpty() == (defined.mode() == Action.Mode.SYNTAX)
                        ? "MODE=SYNTAX and a SYNTAX block go together"
                        // It would find what it has just added, without end.
                        : !Collections.disjoint(
                                        defined.sources().values(),
                                        defined.targets().values())
                                ? "a TARGET cannot be one of its SOURCE files"
                                : "";
        if (!complaint.isEmpty()) {
            throw new InputException(requireNonNull(places.get(defined.title())), complaint);
        }
    }
}
