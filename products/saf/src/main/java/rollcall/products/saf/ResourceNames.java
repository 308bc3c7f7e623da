package rollcall.products.saf;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.nucleus.record.FileNumbers;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Parameter;
import rollcall.operator.cards.Value;
import rollcall.svc.server.SystemDirectory;

/** The names under which one database's resources stand in the repository. */
final class ResourceNames {
    private static final String COMMAND_GROUPS = "ADAEOPTB";

    /** The parts of a file's name that a table can give. */
    private enum Part {
        PREFIX,
        MAJOR,
        MINOR,
        FINAL
    }

    private record Grouping(Part part, String name, BitSet files) {}

    private final OptionSet<SafOption> options;
    private final int database;
    private final List<Grouping> groupings = new ArrayList<>();
    private final Map<String, String> commandGroups = new HashMap<>();

    ResourceNames(OptionSet<SafOption> options, int database, SystemDirectory directory, Consumer<String> warnings) {
        this.options = options;
        this.database = database;
        if (!options.text(SafOption.FILETAB).isEmpty()) {
            OptionSet.cards(directory.member(options.text(SafOption.FILETAB)), "AAFFILE", warnings)
                    .forEach(card -> read(card, Set.of("TYPE", "NAME", "FILES"), this::addGrouping));
        }
        if (directory.hasMember(COMMAND_GROUPS)) {
            OptionSet.cards(directory.member(COMMAND_GROUPS), COMMAND_GROUPS, warnings)
                    .forEach(card -> read(
                            card,
                            Set.of("NAME", "COMMANDS"),
                            value -> value.apply("COMMANDS")
                                    .items()
                                    .forEach(verb -> commandGroups.put(
                                            verb.name("a command"),
                                            value.apply("NAME").name("NAME")))));
        }
    }

    /** Hands over a way to ask one statement for its values. */
    static void read(List<Parameter> card, Set<String> keywords, Consumer<Function<String, Value>> reader) {
        try {
            card.stream()
                    .filter(parameter -> !keywords.contains(parameter.keyword()))
                    .findFirst()
                    .ifPresent(parameter -> {
                        throw new BadValueException(
                                parameter.keyword() + " is none of " + String.join(", ", new TreeSet<>(keywords)));
                    });
            reader.accept(keyword -> card.stream()
                    .filter(parameter -> parameter.keyword().equals(keyword))
                    .map(Parameter::value)
                    .findFirst()
                    .orElse(Value.omitted()));
        } catch (BadValueException e) {
            throw new InputException(card.get(0).where(), e.reason());
        }
    }

    private void addGrouping(Function<String, Value> value) {
        Part part = value.apply("TYPE").choice(Part.class, "TYPE");
        if (part == Part.FINAL) {
            return;
        }
        BitSet files = new BitSet();
        for (Value item : value.apply("FILES").items()) {
            String[] ends = (item.text().equals("ALL") ? "1-" + FileNumbers.MAX : item.text()).split("-", 2);
            int first = new Value.Word(ends[0]).number(1, FileNumbers.MAX, "a file");
            files.set(
                    first,
                    new Value.Word(ends[ends.length - 1]).number(first, FileNumbers.MAX, "the end of the range") + 1);
        }
        groupings.add(new Grouping(part, value.apply("NAME").name("NAME"), files));
    }

    private String number(int value) {
        return switch (options.number(SafOption.DBFLEN)) {
            case 0 -> "%03d".formatted(value);
            case 1 -> "%05d".formatted(value);
            default -> Integer.toString(value);
        };
    }

    private String joined(String prefix, String... parts) {
        return (prefix.isEmpty() ? "" : prefix + ".") + String.join(options.isOn(SafOption.DELIM) ? "." : "", parts);
    }

    private String prefix() {
        return options.text(SafOption.AAFPRFX);
    }

    private String major(boolean changing) {
        return (options.isOn(SafOption.DELIM) ? "CMD" : changing ? "UPD" : "ACC") + number(database);
    }

    /** @param program its last three letters count */
    String start(String program, int svc) {
        return joined(prefix(), program.substring(program.length() - 3) + number(database), "SVC" + svc);
    }

    String minor(int file) {
        return grouped(Part.MINOR, file).orElse("FIL" + number(file));
    }

    /** @param jobUser empty unless it stands in the name */
    String file(int file, boolean changing, String jobUser) {
        String prefix = Stream.of(grouped(Part.PREFIX, file).orElse(prefix()), jobUser)
                .filter(part -> !part.isEmpty())
                .collect(joining("."));
        return joined(prefix, grouped(Part.MAJOR, file).orElse(major(changing)), minor(file));
    }

    /** The last statement that has the file counts, so that exceptions can follow ALL. */
    private Optional<String> grouped(Part part, int file) {
        return groupings.stream()
                .filter(grouping ->
                        grouping.part() == part && file >= 0 && grouping.files().get(file))
                .map(Grouping::name)
                .reduce((earlier, later) -> later);
    }

    String etData(boolean changing) {
        return joined(prefix(), major(changing), "ETDATA");
    }

    String command(String verb) {
        return joined(prefix(), "OPR" + number(database), commandGroups.getOrDefault(verb, verb));
    }
}
