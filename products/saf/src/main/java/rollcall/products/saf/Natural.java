package rollcall.products.saf;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Operands;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;
import rollcall.operator.message.MessageSink;
import rollcall.svc.server.SystemDirectory;

/** Natural SAF Security as one system has set it up. Thread-safe. */
final class Natural {
    private static final String MEMBER = "NSFPARM";
    private static final List<NsfOption> SYSTEM_FILES =
            List.of(NsfOption.FNAT, NsfOption.FDIC, NsfOption.FSEC, NsfOption.FUSER);

    /** @param checked whether the security server is asked about it */
    record Environment(String alias, boolean checked) {}

    final OptionSet<NsfOption> options = new OptionSet<>(NsfOption.class);
    /** The forty digits of this system's own files. */
    final String files;

    final Optional<Environment> environment;
    final Rule environments;
    final Rule libraries;
    final Rule services;

    Natural(SystemDirectory directory, OptionSet<SafOption> saf, MessageSink log, Consumer<String> warnings) {
        Map<String, Environment> profiles = new HashMap<>();
        Deck deck = directory.hasMember(MEMBER) ? directory.member(MEMBER) : Deck.of(MEMBER, "");
        for (List<Parameter> card : OptionSet.cards(deck, "NSF|ENV", warnings)) {
            if (card.stream().anyMatch(parameter -> parameter.keyword().equals("ALIAS"))) {
                ResourceNames.read(
                        card,
                        Set.of("NAME", "ALIAS", "PROTECT", "FNAT", "FDIC", "FSEC", "FUSER"),
                        value -> define(value, profiles));
            } else {
                card.forEach(parameter -> options.set(parameter, warnings));
            }
        }
        files = digits(option -> Operands.parse(options.text(option)).get(0));
        environment = Optional.ofNullable(profiles.get(files));
        if (environment.isEmpty()
                && Stream.of(NsfOption.LIBENV, NsfOption.SERVENV, NsfOption.RESENV)
                        .anyMatch(options::isOn)) {
            throw new InputException(
                    Location.of(deck.source()),
                    "an alias is asked for, and no ENV card has this system's FNAT, FDIC, FSEC and FUSER");
        }
        environments = new Rule(
                Rule.Kind.ENVIRONMENT,
                saf.text(SafOption.NACLSF),
                options.isOn(NsfOption.UNDEFENV),
                Rule.KEPT,
                false,
                log);
        libraries = new Rule(
                Rule.Kind.LIBRARY, saf.text(SafOption.NACLTC), !options.isOn(NsfOption.PROTLIB), Rule.KEPT, false, log);
        services = new Rule(Rule.Kind.SERVICE, saf.text(SafOption.NACLSV), false, Rule.KEPT, false, log);
    }

    private static void define(Function<String, Value> value, Map<String, Environment> profiles) {
        if (!value.apply("ALIAS").text().matches("[A-Z0-9]")
                || !value.apply("PROTECT").text().matches("|" + Option.YES_OR_NO)) {
            throw new BadValueException("ALIAS is one letter or digit, and PROTECT is Y or N");
        }
        if (profiles.put(
                        digits(option -> value.apply(option.name())),
                        new Environment(
                                value.apply("ALIAS").text(),
                                !value.apply("PROTECT").text().startsWith("N")))
                != null) {
            throw new BadValueException("another environment has the same system files");
        }
    }

    private static String digits(Function<NsfOption, Value> file) {
        return SYSTEM_FILES.stream()
                .flatMap(option -> file.apply(option).positions(2, option + "=(database,file)").stream())
                .map(number ->
                        "%05d".formatted(number.isOmitted() ? 0 : number.number(0, 99_999, "a database or file")))
                .collect(joining());
    }

    /** With the environment's alias in front, if this option asks for that. */
    String named(String resource, NsfOption withEnvironment) {
        return environment
                .filter(any -> options.isOn(withEnvironment))
                .map(found -> found.alias() + "." + resource)
                .orElse(resource);
    }

    boolean isFuser(int database, int file) {
        return file != 0 && files.endsWith("%05d%05d".formatted(database, file));
    }
}
