package rollcall.products.audit;

import static java.util.stream.Collectors.toCollection;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Keywords;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.NamedStatement;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.products.report.CardRule;
import rollcall.products.report.ReportDeck;
import rollcall.products.report.ReportOption;
import rollcall.svc.router.Router;

/** Reads the definitions of an Audit Server. What a card names must be defined in front of it. */
final class AuditDeck {
    private static final int MAX_CARDS = 10_000;
    private static final List<String> CARDS =
            List.of("SERVER", "DESTINATION", "FORMAT", "FILTER", "CONDITION", "SUBSCRIPTION", "SFILE");

    private final Map<String, AuditDefinitions.Destination> destinations = new LinkedHashMap<>();
    private final Map<String, AuditDefinitions.Format> formats = new HashMap<>();
    private final Map<String, AuditDefinitions.RecordFilter> filters = new LinkedHashMap<>();
    private final Map<String, AuditDefinitions.Subscription> subscriptions = new LinkedHashMap<>();
    private final Set<String> inactive = new HashSet<>();
    private Optional<AuditDefinitions.RecordFilter> filter = Optional.empty();
    private Optional<AuditDefinitions.Subscription> subscription = Optional.empty();
    private int id;
    private Duration retention = Duration.ZERO;
    private long logBytes = 16 << 20;
    private Duration fullDelay = Duration.ofSeconds(60);

    private AuditDeck() {}

    /** @throws InputException naming the first card that is wrong */
    static AuditDefinitions read(Deck deck, Consumer<String> warnings) {
        AuditDeck reader = new AuditDeck();
        List<NamedStatement> statements = CardReader.named(deck, warnings);
        if (statements.size() > MAX_CARDS) {
            throw new InputException(
                    statements.get(MAX_CARDS).where(), "a deck may have at most " + MAX_CARDS + " statements");
        }
        for (NamedStatement statement : statements) {
            try {
                reader.accept(statement);
            } catch (BadValueException e) {
                throw new InputException(statement.where(), e.reason());
            }
        }
        if (reader.id == 0 || reader.subscriptions.isEmpty()) {
            throw new InputException(
                    Location.of(deck.source()),
                    reader.id == 0 ? "it needs the card SERVER ID=n" : "it needs a SUBSCRIPTION");
        }
        reader.subscriptions.values().stream()
                .filter(empty -> empty.files().isEmpty())
                .forEach(empty -> {
                    throw new InputException(empty.where(), "an SFILE must follow");
                });
        reader.filters.values().stream()
                .filter(empty -> empty.groups().isEmpty())
                .forEach(empty -> {
                    throw new InputException(empty.where(), "a CONDITION must follow");
                });
        return new AuditDefinitions(
                reader.id,
                reader.retention,
                reader.logBytes,
                reader.fullDelay,
                reader.destinations,
                List.copyOf(reader.subscriptions.values()),
                reader.inactive);
    }

    private void accept(NamedStatement statement) {
        switch (statement.name()) {
            case "SERVER" -> server(new Keywords(statement, "ID", "RETENTION", "LOGSIZE", "FULLDELAY"));
            case "DESTINATION" -> {
                Keywords given = new Keywords(statement, "NAME", "TYPE", "ACTIVE");
                String name = switchable(given);
                destinations.put(
                        name,
                        new AuditDefinitions.Destination(
                                name,
                                given.choice("TYPE", AuditDefinitions.DestinationType.class)
                                        .orElse(AuditDefinitions.DestinationType.AUDIT)));
            }
            case "FORMAT" -> {
                Keywords given = new Keywords(statement, "NAME", "FB", "KEYS", "MASK");
                String name = newName(given, formats.keySet());
                formats.put(
                        name,
                        new AuditDefinitions.Format(
                                statement.where(),
                                name,
                                given.get(
                                                "FB",
                                                value -> CommandText.upperCased(value.text())
                                                        .replaceFirst("(?<!\\.)$", "."))
                                        .orElse(""),
                                given.texts("KEYS"),
                                given.texts("MASK")));
            }
            case "FILTER" -> {
                Keywords given = new Keywords(statement, "NAME", "TYPE");
                String name = newName(given, filters.keySet());
                boolean includes = given.get(
                                "TYPE",
                                value -> ReportOption.choice("TYPE", "INCLUDE", "EXCLUDE")
                                        .checked()
                                        .apply(value))
                        .orElse("INCLUDE")
                        .equals("INCLUDE");
                filter = Optional.of(
                        new AuditDefinitions.RecordFilter(statement.where(), name, includes, new ArrayList<>()));
                filters.put(name, filter.get());
            }
            case "CONDITION" -> {
                ReportDeck.operandsOf(statement).forEach(rule -> CardRule.Form.of(rule.text()));
                filter.orElseThrow(() -> new BadValueException("CONDITION needs a FILTER in front of it"))
                        .groups()
                        .add(statement.operands());
            }
            case "SUBSCRIPTION" -> {
                Keywords given = new Keywords(statement, "NAME", "TITLE", "DESTINATIONS", "ACTIVE");
                String name = switchable(given);
                subscription = Optional.of(new AuditDefinitions.Subscription(
                        statement.where(),
                        name,
                        given.get("TITLE", Value::text).orElse(""),
                        given.require("DESTINATIONS", value -> named(value, destinations, "DESTINATION")),
                        new ArrayList<>()));
                subscriptions.put(name, subscription.get());
            }
            case "SFILE" ->
                addFile(
                        statement,
                        subscription.orElseThrow(
                                () -> new BadValueException("SFILE needs a SUBSCRIPTION in front of it")));
            default ->
                throw new BadValueException("there is no card " + statement.name() + "; the nearest is "
                        + Abbreviations.nearest(statement.name(), CARDS) + ", and an asterisk begins a comment");
        }
    }

    private void server(Keywords given) {
        id = given.get("ID", value -> value.number(1, Router.MAX_ID, "ID")).orElse(id);
        retention = given.get("RETENTION", value -> Duration.ofDays(value.number(0, 99_999, "RETENTION")))
                .orElse(retention);
        logBytes = given.get("LOGSIZE", value -> value.size(1, 4096, 1 << 30, "LOGSIZE"))
                .orElse(logBytes);
        fullDelay = given.get("FULLDELAY", value -> Duration.ofSeconds(value.number(1, 86_400, "FULLDELAY")))
                .orElse(fullDelay);
    }

    private static String newName(Keywords given, Set<String> taken) {
        String name = given.require("NAME", value -> value.name("NAME"));
        if (taken.contains(name)) {
            throw new BadValueException("the name " + name + " is taken");
        }
        return name;
    }

    /** An operator names either kind alike, so they share their names. */
    private String switchable(Keywords given) {
        newName(given, destinations.keySet());
        String name = newName(given, subscriptions.keySet());
        if (given.get(
                        "ACTIVE",
                        value -> ReportOption.flag("ACTIVE", true).checked().apply(value))
                .equals(Optional.of("N"))) {
            inactive.add(name);
        }
        return name;
    }

    private static <T> List<T> named(Value names, Map<String, T> defined, String card) {
        return names.items().stream()
                .map(Value::text)
                .distinct()
                .map(name -> Optional.ofNullable(defined.get(name))
                        .orElseThrow(
                                () -> new BadValueException("no " + card + " card in front of this has NAME=" + name)))
                .toList();
    }

    private void addFile(NamedStatement statement, AuditDefinitions.Subscription owner) {
        Keywords given = new Keywords(
                statement, "DBID", "FILE", "FORMAT", "FILTER", "DATA", "FB", "SB", "VB", "REQUEST", "CLIENT");
        int database = given.require("DBID", value -> value.number(1, Router.MAX_ID, "DBID"));
        BitSet files = new BitSet();
        given.require(
                        "FILE",
                        value -> value.items().stream()
                                .map(item -> FileNumbers.rangeOf(item.text()))
                                .toList())
                .forEach(files::or);
        AuditDefinitions.Format format = given.get(
                        "FORMAT",
                        value -> named(new Value.Word(value.name("FORMAT")), formats, "FORMAT")
                                .get(0))
                .orElse(new AuditDefinitions.Format(statement.where(), "", "", List.of(), List.of()));
        if (owner.files().stream()
                .anyMatch(other -> other.database() == database && other.files().intersects(files))) {
            throw new BadValueException("the subscription has one of these files already");
        } else if (format.buffer().isEmpty()
                && owner.destinations().stream()
                        .anyMatch(destination -> destination.type() == AuditDefinitions.DestinationType.FILE)) {
            throw new BadValueException("for a destination of TYPE=FILE it needs a FORMAT with FB=");
        }
        Map<AuditDefinitions.Part, Set<AuditDefinitions.Letter>> sent = new EnumMap<>(AuditDefinitions.Part.class);
        for (AuditDefinitions.Part part : AuditDefinitions.Part.values()) {
            sent.put(
                    part,
                    given.get(part.name(), value -> lettersOf(part, value))
                            .orElseGet(() -> lettersOf(part, new Value.Word("Y"))));
        }
        owner.files()
                .add(new AuditDefinitions.SubscriptionFile(
                        statement.where(),
                        database,
                        files,
                        format,
                        given.get("FILTER", value -> named(value, filters, "FILTER"))
                                .orElse(List.of()),
                        sent));
    }

    private static Set<AuditDefinitions.Letter> lettersOf(AuditDefinitions.Part part, Value value) {
        List<String> possible = List.of((switch (part) {
                    case DATA -> "S D I U BI";
                    case FB -> "S I U";
                    case SB, VB -> "S";
                    default -> "S D I U";
                })
                .split(" "));
        List<String> chosen = value.text().matches("Y(ES)?")
                ? possible
                : value.text().matches("NO?")
                        ? List.of()
                        : value.items().stream().map(Value::text).toList();
        if (!possible.containsAll(chosen)) {
            throw new BadValueException(part + " takes Y, N or a list of " + String.join(", ", possible));
        }
        return chosen.stream()
                .map(AuditDefinitions.Letter::valueOf)
                .collect(toCollection(() -> EnumSet.noneOf(AuditDefinitions.Letter.class)));
    }
}
