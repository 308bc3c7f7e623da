package rollcall.nucleus.fdt;

import static rollcall.nucleus.fdt.FdtBuilder.require;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;

/** Parses the FDT lines of the form {@code name[,options]=derivation}. A fault is a {@link BadValueException}. */
final class SpecialDescriptorParser {
    private static final Pattern PART =
            Pattern.compile("(" + FieldDefinition.NAME + ")\\(([0-9]{1,3}),([0-9]{1,3})\\)(?:,(?!$)|$)");
    private static final Pattern FUNCTION = Pattern.compile("(?i)(PHON|COLLATING|HYPER|REFINT)\\((.+)\\)");

    private final FdtBuilder fields;
    private final boolean isStored;

    /**
     * @param fields where the parents are looked up
     * @param isStored whether the lines describe a file that exists, and so lists that it has
     */
    SpecialDescriptorParser(FdtBuilder fields, boolean isStored) {
        this.isStored = isStored;
        this.fields = fields;
    }

    /** @param attributes what stands between the name and the equals sign */
    SpecialSpec parse(String name, List<String> attributes, String source, String longName) {
        Matcher function = FUNCTION.matcher(source);
        Derivation derivation = function.matches()
                ? function(Derivation.Kind.valueOf(FdtParser.inCapitals(function.group(1))), function.group(2))
                : parts(source);
        require(
                !derivation.isBuilt()
                        || attributes.stream()
                                .allMatch(item -> item.matches("UQ|XI")
                                        || (derivation.kind() == Derivation.Kind.SUPER && item.matches("[AWBU]"))),
                "it can have the options UQ and XI, and a superdescriptor the format A, W, B or U");
        boolean collates = derivation.kind() == Derivation.Kind.COLLATING;
        boolean isHyper = derivation.kind() == Derivation.Kind.HYPER;
        // The mainframe's form names an exit by its number, in the place of a locale.
        boolean builds = collates
                ? attributes.contains("DE")
                        || (!isStored && derivation.operands().stream().noneMatch(operand -> operand.matches("[0-9]+")))
                : isHyper && attributes.contains("DE");
        return new SpecialSpec(
                name,
                longName,
                builds ? derivation.built() : derivation,
                Stream.of(
                                FieldOption.UQ,
                                FieldOption.XI,
                                FieldOption.HE,
                                FieldOption.MU,
                                FieldOption.NU,
                                FieldOption.PE)
                        .filter(option -> switch (option) {
                            case UQ, XI -> true;
                            case HE -> collates;
                            default -> isHyper;
                        })
                        .filter(option -> attributes.contains(option.name()))
                        .collect(Collectors.toSet()),
                attributes.stream()
                        .filter(any -> !collates)
                        .flatMap(letter -> Format.of(letter).stream())
                        .findFirst(),
                attributes.stream()
                        .filter(item -> !collates && item.matches("[0-9]{1,4}"))
                        .map(Integer::valueOf)
                        .findFirst());
    }

    private Derivation function(Derivation.Kind kind, String text) {
        List<String> given = List.of(text.split(",", -1));
        // Names keep their case, and the other operands do not.
        List<String> operands = IntStream.range(0, given.size())
                .mapToObj(i -> kind == Derivation.Kind.HYPER || i == 0
                        ? given.get(i)
                        : kind == Derivation.Kind.REFINT
                                        && i == 2
                                        && given.get(i).length() >= 2
                                ? given.get(i).substring(0, 2)
                                        + FdtParser.inCapitals(given.get(i).substring(2))
                                : FdtParser.inCapitals(given.get(i)))
                .toList();
        List<String> names = switch (kind) {
            case HYPER -> operands.subList(1, operands.size());
            case REFINT -> List.of();
            default -> operands.subList(0, 1);
        };
        Derivation derivation =
                SpecialSpec.ofFunction(kind, names.stream().map(fields::parent).toList(), operands);
        require(
                kind != Derivation.Kind.HYPER || operands.get(0).matches("[0-9]{1,3}"),
                "the form is HYPER(exit,parent,...)");
        require(
                kind != Derivation.Kind.REFINT
                        || String.join(",", operands).matches("\\w\\w,[0-9]{1,5},\\w\\w(/[DU][XCN](,[DU][XCN])?)?"),
                "the form is REFINT(AC,12,AA/DX,UX)");
        return derivation;
    }

    private Derivation parts(String source) {
        List<Derivation.Part> parts = new ArrayList<>();
        Matcher matcher = PART.matcher(source);
        for (int at = 0; at < source.length() || parts.isEmpty(); at = matcher.end()) {
            require(
                    matcher.region(at, source.length()).lookingAt(),
                    "expected parents such as AO(1,6),AE(1,20), or PHON(AE)");
            parts.add(SpecialSpec.part(
                    fields.parent(matcher.group(1)),
                    Integer.parseInt(matcher.group(2)),
                    Integer.parseInt(matcher.group(3))));
        }
        return SpecialSpec.ofParts(parts);
    }
}
