package rollcall.nucleus.batch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.AdacmpCards;
import rollcall.nucleus.fdt.FileSettings;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.record.Isns;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;

/** The parameters of one function of a utility. Whatever is wrong with them is an {@link InputException} that names the card. */
public final class UtilityCards {
    private static final Pattern RANGE = Pattern.compile("([0-9]+)(?:-([0-9]+))?");

    private final String function;
    private final Location where;
    private final AdacmpCards definitions;
    private final List<Parameter> parameters = new ArrayList<>();
    private final Set<String> asked = new HashSet<>();
    private boolean definitionsAsked;

    /** @param otherwise the function unless a card names one */
    public UtilityCards(Deck deck, Set<String> functions, String otherwise, Consumer<String> warnings) {
        definitions = new AdacmpCards(deck, functions, warnings);
        Optional<Parameter> named = definitions.parameters().stream()
                .filter(parameter -> functions.contains(parameter.keyword())
                        && parameter.value().isOmitted())
                .findFirst();
        function = named.map(Parameter::keyword).orElse(otherwise);
        where = named.map(Parameter::where).orElse(Location.of(deck.source()));
        List<Parameter> given = definitions.parameters();
        for (int at = 0; at < given.size(); ) {
            // A list of files needs no parentheses.
            List<Value> further = given.subList(at, given.size()).stream()
                    .map(Parameter::keyword)
                    .takeWhile(RANGE.asMatchPredicate())
                    .<Value>map(Value.Word::new)
                    .toList();
            if (!further.isEmpty() && !parameters.isEmpty()) {
                Parameter last = parameters.remove(parameters.size() - 1);
                parameters.add(new Parameter(
                        last.where(),
                        last.keyword(),
                        new Value.Sublist(Stream.concat(last.value().items().stream(), further.stream())
                                .toList())));
                at += further.size();
            } else {
                if (!named.equals(Optional.of(given.get(at)))) {
                    parameters.add(given.get(at));
                }
                at++;
            }
        }
    }

    public String function() {
        return function;
    }

    public InputException error(String cause) {
        return new InputException(where, cause);
    }

    /** The fields and descriptors that the cards define. */
    public AdacmpCards definitions() {
        definitionsAsked = true;
        return definitions;
    }

    public List<Parameter> all(String keyword) {
        asked.add(keyword);
        return parameters.stream()
                .filter(parameter -> parameter.keyword().equals(keyword))
                .toList();
    }

    /** The parameters that nobody has asked for yet. */
    public List<Parameter> rest() {
        List<Parameter> rest = parameters.stream()
                .filter(parameter -> !asked.contains(parameter.keyword()))
                .toList();
        rest.forEach(parameter -> asked.add(parameter.keyword()));
        return rest;
    }

    /** @param conversion may throw a {@link BadValueException} */
    public <T> Optional<T> get(String keyword, Function<Value, T> conversion) {
        List<Parameter> given = all(keyword);
        if (given.size() > 1) {
            throw new InputException(given.get(1).where(), keyword + " is given twice");
        }
        return given.stream().findFirst().map(parameter -> convert(parameter, conversion));
    }

    private static <T> T convert(Parameter parameter, Function<Value, T> conversion) {
        try {
            return conversion.apply(parameter.value());
        } catch (BadValueException e) {
            throw new InputException(parameter.where(), e.reason());
        }
    }

    /** Whether a keyword is given alone, or with YES. */
    public boolean flag(String keyword) {
        return get(keyword, value -> value.isOmitted() || value.yesOrNo(keyword))
                .orElse(false);
    }

    /** The number that a keyword gives, which may be as high as an ISN. */
    public long count(String keyword, int min, long otherwise) {
        return get(keyword, value -> value.size(1, min, Isns.MAX, keyword)).orElse(otherwise);
    }

    public Optional<Integer> fileIfAny(String keyword) {
        return get(keyword, value -> value.number(1, FileNumbers.MAX, keyword));
    }

    public int file() {
        return fileIfAny("FILE").orElseThrow(() -> error(function + " needs FILE=number" + slipFor("FILE")));
    }

    private String slipFor(String wanted) {
        return parameters.stream()
                .map(Parameter::keyword)
                .filter(keyword -> !asked.contains(keyword) && Abbreviations.resembles(keyword, wanted))
                .findFirst()
                .map(keyword -> ", not " + keyword)
                .orElse("");
    }

    /** The file numbers of FILE or FILES, as in {@code 1,5-8}, in order; none if neither is given. A range stands for those of its files that exist. */
    public Function<IntPredicate, List<Integer>> files() {
        Map<Integer, Boolean> named = new TreeMap<>();
        for (Parameter parameter :
                Stream.concat(all("FILE").stream(), all("FILES").stream()).toList()) {
            parameter.value().items().forEach(item -> {
                BitSet range = convert(parameter, any -> FileNumbers.rangeOf(item.text()));
                range.stream().forEach(number -> named.merge(number, range.cardinality() == 1, Boolean::logicalOr));
            });
        }
        return exists -> {
            List<Integer> chosen = named.keySet().stream()
                    .filter(number -> named.getOrDefault(number, false) || exists.test(number))
                    .toList();
            if (chosen.isEmpty() && !named.isEmpty()) {
                throw error("there is no file in that range");
            }
            return chosen;
        };
    }

    /** The parameters that are settings of a new file, such as FACODE. */
    public List<Parameter> fileSettings() {
        return FileSettings.PARAMETERS.stream()
                .flatMap(keyword -> all(keyword).stream())
                .toList();
    }

    /** Warns of each given keyword that has no effect, and refuses any other that nobody has asked for. */
    public void finish(String title, Set<String> withoutEffect, Consumer<String> warnings) {
        Set<String> idle = new LinkedHashSet<>();
        for (Parameter parameter : rest()) {
            if (!withoutEffect.contains(parameter.keyword())) {
                throw new InputException(
                        parameter.where(), "Rollcall's " + title + " does not take " + parameter.keyword());
            }
            idle.add(parameter.keyword());
        }
        if (!definitionsAsked && !definitions.fdtSource().cards().isEmpty()) {
            throw new InputException(
                    definitions.fdtSource().cards().get(0).where(), title + " takes no field definitions");
        }
        if (!idle.isEmpty()) {
            warnings.accept(where.source() + ": no effect: " + String.join(", ", idle));
        }
    }
}
