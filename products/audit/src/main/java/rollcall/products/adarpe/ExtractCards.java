package rollcall.products.adarpe;

import static java.util.Objects.requireNonNull;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_121;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_122;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_123;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_124;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_125;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_129;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_132;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_134;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_135;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_136;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_137;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_138;
import static rollcall.products.adarpe.AdarpeMessages.ERROR_139;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.CardReader;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Names;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.products.auditlog.AuditQuery;
import rollcall.products.report.ReportOption;
import rollcall.svc.router.Router;

/** Reads ADARPE's cards. Whatever is wrong with them is a {@link NoticeException}. One instance has the parameters of one EXTRACT. */
final class ExtractCards {
    private static final int MAX_EXTRACTS = 99;
    private static final List<String> LISTS = List.of("SUBSCRIPTIONS", "DESTINATIONS", "MODIFICATIONTYPE");
    private static final List<String> KEYWORDS = Stream.concat(
                    LISTS.stream(),
                    Stream.of(
                            "NAME",
                            "OUTPUTFILE",
                            "DBID",
                            "FILE",
                            "IMAGE",
                            "TRANSACTIONLEVEL",
                            "PAYLOADDATA",
                            "PAYLOADPREFIX",
                            "RECORDPREFIX",
                            "OUTPUTEXIT",
                            "FORMAT"))
            .toList();

    private final Location where;
    private final Map<String, Parameter> given = new HashMap<>();
    private String last = "";

    private ExtractCards(Location where) {
        this.where = where;
    }

    static List<Extract> read(Deck deck, Consumer<String> warnings) {
        List<ExtractCards> sets = new ArrayList<>();
        List<Extract> extracts = new ArrayList<>();
        try {
            Deck bare = new Deck(
                    deck.source(),
                    deck.cards().stream()
                            .map(card -> new Card(card.where(), card.text().replaceFirst("(?i)^\\s*ADARPE\\b", "")))
                            .toList());
            for (Parameter parameter : CardReader.functionsAndParameters(bare, Set.of("EXTRACT"), warnings)) {
                if (parameter.keyword().equals("EXTRACT")
                        && parameter.value().isOmitted()
                        && sets.size() < MAX_EXTRACTS) {
                    sets.add(new ExtractCards(parameter.where()));
                } else if (sets.isEmpty()) {
                    throw error(ERROR_139.with(), parameter.where());
                } else {
                    sets.get(sets.size() - 1).accept(parameter);
                }
            }
            sets.forEach(set -> extracts.add(set.build(extracts)));
        } catch (InputException e) {
            throw new NoticeException(ERROR_132.with().detail(String.valueOf(e.getMessage())));
        }
        if (extracts.isEmpty()) {
            throw new NoticeException(ERROR_139.with());
        }
        return extracts;
    }

    private static NoticeException error(Notice notice, Location where) {
        return new NoticeException(notice.detail(where.toString()));
    }

    private NoticeException error(Notice notice, String keyword) {
        return error(notice, given.containsKey(keyword) ? given.get(keyword).where() : where);
    }

    private void accept(Parameter parameter) {
        String keyword = parameter.keyword();
        if (keyword.equals("EXTRACT")) {
            throw new InputException(
                    parameter.where(),
                    "a run has at most " + MAX_EXTRACTS + " EXTRACTs, and each gets its name by NAME=");
        } else if (parameter.value().isOmitted() && LISTS.contains(last) && !KEYWORDS.contains(keyword)) {
            // A list needs no parentheses.
            given.computeIfPresent(
                    last,
                    (any, list) -> new Parameter(
                            list.where(),
                            last,
                            new Value.Sublist(
                                    Stream.concat(list.value().items().stream(), Stream.of(new Value.Word(keyword)))
                                            .toList())));
            return;
        } else if (keyword.matches("[0-9]+")) {
            throw new InputException(parameter.where(), last + " takes one value; for " + keyword + ", add an EXTRACT");
        } else if (!KEYWORDS.contains(keyword) || given.containsKey(keyword)) {
            throw new InputException(
                    parameter.where(),
                    given.containsKey(keyword)
                            ? keyword + " is given twice"
                            : "there is no parameter " + keyword + "; the nearest is "
                                    + Abbreviations.nearest(keyword, KEYWORDS));
        }
        given.put(keyword, parameter);
        last = keyword;
    }

    private <T> Optional<T> get(String keyword, Function<Value, T> conversion) {
        try {
            return Optional.ofNullable(given.get(keyword)).map(Parameter::value).map(conversion);
        } catch (BadValueException e) {
            throw new InputException(requireNonNull(given.get(keyword)).where(), e.reason());
        }
    }

    private String required(String keyword, Message complaint) {
        return get(keyword, value -> value.isOmitted() ? "" : value.name(keyword))
                .filter(name -> !name.isEmpty())
                .orElseThrow(() -> error(complaint.with(), keyword));
    }

    /** The first is the default. */
    private String choice(String keyword, Notice complaint, String... names) {
        String text = get(keyword, Value::text).orElse(names[0]);
        if (!List.of(names).contains(text)) {
            throw error(complaint, keyword);
        }
        return text;
    }

    private List<String> list(String keyword) {
        return get(
                        keyword,
                        value -> value.items().stream()
                                .flatMap(item -> Stream.of(
                                        item.text().toUpperCase(Locale.ROOT).split(",", -1)))
                                .map(String::strip)
                                .toList())
                .orElse(List.of());
    }

    private Set<String> names(String keyword, Message notUnique) {
        get(
                keyword,
                any -> list(keyword).stream()
                        .map(name -> Names.checked(name, "each of " + keyword))
                        .toList());
        if (Set.copyOf(list(keyword)).size() < list(keyword).size()) {
            throw error(notUnique.with(), keyword);
        }
        return Set.copyOf(list(keyword));
    }

    private Extract build(List<Extract> earlier) {
        String name = required("NAME", ERROR_134);
        String output = required("OUTPUTFILE", ERROR_138);
        for (Extract other : earlier) {
            if (other.name().equals(name) || other.output().equals(output)) {
                throw other.name().equals(name)
                        ? error(ERROR_135.with(name), "NAME")
                        : error(ERROR_125.with(output, other.name(), name), "OUTPUTFILE");
            }
        }
        List<String> types = list("MODIFICATIONTYPE");
        if (!types.stream().allMatch(type -> type.equals("ALL") || AuditQuery.CHANGES.contains(type))) {
            throw error(ERROR_124.with(name), "MODIFICATIONTYPE");
        } else if (given.containsKey("FILE") && !given.containsKey("DBID")) {
            throw new InputException(where, "FILE needs DBID");
        } else if (output.matches("DDCLOG|MERGIN[12]|DDKARTE|PRINT")) {
            throw new InputException(where, output + " cannot be an OUTPUTFILE");
        }
        return new Extract(
                name,
                output,
                get("DBID", value -> value.number(1, Router.MAX_ID, "DBID")).orElse(0),
                get("FILE", value -> value.number(1, FileNumbers.MAX, "FILE")).orElse(0),
                names("SUBSCRIPTIONS", ERROR_137),
                names("DESTINATIONS", ERROR_136),
                types.contains("ALL") ? Set.of() : Set.copyOf(types),
                Extract.Image.valueOf(choice("IMAGE", ERROR_122.with(name), "BOTH", "BI", "AI")),
                Extract.Level.valueOf(
                        choice("TRANSACTIONLEVEL", ERROR_123.with(name), "NONE", "RECORD", "TRANSACTION", "TRAN")
                                .replaceFirst("TRAN$", "TRANSACTION")),
                shape(name),
                get("OUTPUTEXIT", value -> value.name("OUTPUTEXIT")).orElse(""));
    }

    private Extract.Shape shape(String name) {
        Predicate<String> yes = keyword ->
                choice(keyword, ERROR_121.with(name, keyword), "YES", "NO").equals("YES");
        boolean json = get(
                        "FORMAT",
                        value -> ReportOption.choice("FORMAT", "BINARY", "JSON")
                                .checked()
                                .apply(value))
                .equals(Optional.of("JSON"));
        Extract.Shape shape =
                new Extract.Shape(json, yes.test("RECORDPREFIX"), yes.test("PAYLOADPREFIX"), yes.test("PAYLOADDATA"));
        if (shape.payloadData() && !shape.payloadPrefix() && shape.recordPrefix()) {
            throw error(ERROR_129.with(), "PAYLOADPREFIX");
        } else if (!shape.payloadData() && !shape.payloadPrefix() && !shape.recordPrefix()) {
            throw new InputException(where, "with neither prefix nor data, nothing would be written");
        }
        return shape;
    }
}
