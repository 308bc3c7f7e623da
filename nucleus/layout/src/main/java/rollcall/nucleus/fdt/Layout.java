package rollcall.nucleus.fdt;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.nucleus.ddm.Ddm;
import rollcall.nucleus.ddm.DdmParser;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Card;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;

/**
 * A file's definition as a user has it: open-systems FDT source with or without its {@code .fdu}, ADACMP cards, or a Natural DDM.
 *
 * @param parameters what it says beside the fields, such as FILE and USERISN
 */
public record Layout(Fdt fdt, List<Parameter> parameters) {
    private static final Pattern FDU_LINE = Pattern.compile("\\s*+([A-Za-z_]{4,}+)\\s*+(?:=([^;]*+))?(;.*)?");
    private static final Pattern ISN_WORD = Pattern.compile("\\bISN\\b");

    /**
     * Reads files, of which a {@code .fdt} and a {@code .fdu} of the same name bring each other. Beside an FDT or cards, a DDM adds
     * long names and decimal places.
     */
    public static Layout read(List<Path> files, Consumer<String> warnings) {
        Set<Path> all = new LinkedHashSet<>(files);
        for (Path file : files) {
            for (String[] pair : new String[][] {{"fdt", "fdu"}, {"fdu", "fdt"}, {"FDT", "FDU"}, {"FDU", "FDT"}}) {
                Path sibling = Path.of(file.toString().replaceFirst("\\." + pair[0] + "$", "." + pair[1]));
                if (files.stream().noneMatch(given -> given.toString().endsWith("." + pair[1]))
                        && Files.exists(sibling)) {
                    all.add(sibling);
                }
            }
        }
        return of(all.stream().map(file -> Deck.read(file, file.toString())).toList(), warnings);
    }

    /** Tells the kinds apart by their content. */
    public static Layout of(List<Deck> decks, Consumer<String> warnings) {
        List<Parameter> parameters = new ArrayList<>();
        List<Deck> ddms = decks.stream().filter(DdmParser::isDdm).toList();
        List<Deck> others = new ArrayList<>();
        for (Deck deck : decks) {
            if (AdacmpCards.hasFields(deck)) {
                AdacmpCards cards = new AdacmpCards(deck, Set.of("COMPRESS"), warnings);
                parameters.addAll(cards.parameters());
                others.add(cards.fdtSource());
            } else if (isFdu(deck)) {
                parameters.addAll(fduParameters(deck));
            } else if (!ddms.contains(deck)) {
                others.add(deck);
            }
        }
        if (ddms.size() > 1 || others.size() > 1 || ddms.size() + others.size() == 0) {
            throw new InputException(
                    Location.of(decks.get(decks.size() - 1).source()),
                    others.size() + ddms.size() == 0
                            ? "it has parameters but no fields; give the .fdt as well"
                            : "a file takes one definition of its fields, and one DDM");
        }
        Optional<Ddm> ddm = ddms.stream()
                .findFirst()
                .map(deck -> DdmParser.parseAdabas(deck, others.isEmpty() ? warnings : any -> {}));
        ddm.ifPresent(found -> parameters.addAll(parametersOf(found)));
        Optional<Parameter> name = parameters.stream()
                .filter(parameter -> parameter.keyword().equals("NAME"))
                .findFirst();
        if (others.isEmpty()) {
            return new Layout(
                    new FdtSource(DdmConversion.toFdt(ddm.orElseThrow(), name, warnings))
                            .configure(parameters)
                            .parse(any -> {}),
                    parameters);
        }
        Fdt fdt = FdtParser.parse(named(FdtSource.configured(others.get(0), parameters), name), warnings);
        return new Layout(
                ddm.map(found -> DdmOverlay.apply(found, fdt, warnings)).orElse(fdt), parameters);
    }

    private static List<Parameter> parametersOf(Ddm ddm) {
        List<Parameter> parameters = new ArrayList<>();
        if (ddm.file() > 0) {
            parameters.add(new Parameter(ddm.where(), "FILE", new Value.Word(Integer.toString(ddm.file()))));
        }
        if (ddm.database() > 0) {
            parameters.add(new Parameter(ddm.where(), "DBID", new Value.Word(Integer.toString(ddm.database()))));
        }
        if (!ddm.name().isEmpty()) {
            parameters.add(new Parameter(ddm.where(), "NAME", new Value.Word(ddm.name())));
        }
        return parameters;
    }

    private static Deck named(Deck source, Optional<Parameter> name) {
        Stream<Card> first = name.stream()
                .map(given ->
                        new Card(given.where(), "NAME=" + given.value().text().replace(' ', '-')));
        return new Deck(
                source.source(), Stream.concat(first, source.cards().stream()).toList());
    }

    private static boolean isFdu(Deck deck) {
        List<String> lines = deck.cards().stream()
                .map(Card::text)
                .filter(text -> !text.matches("\\s*(;.*)?"))
                .toList();
        return lines.stream().anyMatch(text -> text.contains("="))
                && lines.stream().allMatch(FDU_LINE.asMatchPredicate());
    }

    private static List<Parameter> fduParameters(Deck deck) {
        List<Parameter> parameters = new ArrayList<>();
        for (Card card : deck.cards()) {
            Matcher line = FDU_LINE.matcher(card.text().toUpperCase(Locale.ROOT));
            if (line.matches() && line.group(1).equals("REUSE")) {
                // The reuse of space in the data storage changes no result.
                parameters.add(new Parameter(
                        card.where(),
                        "ISNREUSE",
                        new Value.Word(
                                ISN_WORD.matcher(Objects.toString(line.group(2), ""))
                                                .find()
                                        ? "YES"
                                        : "NO")));
            } else if (line.matches()) {
                parameters.add(new Parameter(
                        card.where(),
                        line.group(1),
                        new Value.Word(Objects.toString(line.group(2), "").strip())));
            }
        }
        return parameters;
    }

    public boolean has(String keyword) {
        return parameters.stream().anyMatch(parameter -> parameter.keyword().equals(keyword));
    }

    /** The value of the first parameter that has this keyword and is not 0. */
    public OptionalInt number(String keyword, int max) {
        for (Parameter parameter : parameters) {
            try {
                if (parameter.keyword().equals(keyword) && parameter.value().number(0, max, keyword) > 0) {
                    return OptionalInt.of(parameter.value().number(0, max, keyword));
                }
            } catch (BadValueException e) {
                throw new InputException(parameter.where(), e.reason());
            }
        }
        return OptionalInt.empty();
    }

    /** Warns of the parameters other than these, and the file's name and number. */
    public void warnOfUnused(Consumer<String> warnings, String... used) {
        Set<String> known = new HashSet<>(List.of(used));
        known.addAll(List.of("NAME", "FILE", "COMPRESS"));
        known.addAll(FileSettings.PARAMETERS);
        parameters.stream()
                .filter(parameter -> !known.contains(parameter.keyword()))
                .collect(groupingBy(
                        parameter -> parameter.where().source(),
                        TreeMap::new,
                        mapping(Parameter::keyword, joining(", "))))
                .forEach((source, keywords) -> warnings.accept(source + ": no effect: " + keywords));
    }
}
