package rollcall.nucleus.fdt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;

/** Parses the FDT lines of the form {@code name[,options]=derivation}. A fault is a {@link BadValueException}. */
final class SpecialDescriptors {
    private static final Pattern PART = Pattern.compile("([A-Z][A-Z0-9])\\(([0-9]{1,3}),([0-9]{1,3})\\)(?:,(?!$)|$)");
    private static final Pattern FUNCTION = Pattern.compile("(PHON|COLLATING|HYPER|REFINT)\\((.+)\\)");
    private static final int MAX_PARENTS = 20;
    private static final int PHONETIC_LENGTH = 20;

    private final List<FieldDefinition> fields;
    private final SortOrder order;

    SpecialDescriptors(List<FieldDefinition> fields, SortOrder order) {
        this.fields = fields;
        this.order = order;
    }

    /** @param attributes what stands between the name and the equals sign */
    FieldDefinition define(int position, String name, List<String> attributes, String source, String longName) {
        Derivation derivation = derivation(source);
        List<FieldDefinition> parents =
                derivation.parts().stream().map(Derivation.Part::parent).toList();
        Set<FieldOption> options =
                derivation.isBuilt() ? EnumSet.of(FieldOption.DE) : EnumSet.noneOf(FieldOption.class);
        Stream.of(FieldOption.UQ, FieldOption.XI)
                .filter(option -> attributes.contains(option.name()))
                .forEach(options::add);
        Stream.of(FieldOption.MU, FieldOption.NU)
                .filter(option -> parents.stream().anyMatch(parent -> parent.has(option)))
                .forEach(options::add);
        List<Integer> groups = parents.stream()
                .filter(FieldDefinition::isPeriodic)
                .map(FieldDefinition::periodicGroup)
                .distinct()
                .toList();
        Format format = attributes.stream()
                .flatMap(letter -> Format.of(letter).stream())
                .findFirst()
                .orElseGet(() -> formatOf(derivation));
        int length = attributes.stream()
                .filter(item -> item.matches("[0-9]{1,4}"))
                .map(Integer::valueOf)
                .findFirst()
                .orElseGet(() -> lengthOf(derivation));
        if (derivation.isBuilt()) {
            FdtParser.require(
                    attributes.stream()
                            .allMatch(item -> item.matches("UQ|XI")
                                    || (derivation.kind() == Derivation.Kind.SUPER && item.matches("[AWBU]"))),
                    "it can have the options UQ and XI, and a superdescriptor the format A, W, B or U");
            FdtParser.require(
                    format != Format.U || parents.stream().allMatch(parent -> parent.format() == Format.U),
                    "format U needs parents of format U");
            FdtParser.require(groups.size() < 2, "its parents lie in different periodic groups");
            FdtParser.require(
                    parents.stream()
                                    .filter(parent -> parent.has(FieldOption.MU))
                                    .distinct()
                                    .count()
                            < 2,
                    "only one parent may be MU");
            FdtParser.require(
                    parents.stream().noneMatch(parent -> parent.has(FieldOption.LB) || parent.format() == Format.G),
                    "a parent may be neither LB nor of format G");
            FdtParser.require(
                    length <= format.maxLength(),
                    "it has " + length + " bytes, and format " + format + " allows " + format.maxLength());
        }
        return new FieldDefinition(
                position,
                1,
                name,
                length,
                format,
                Collections.unmodifiableSet(options),
                groups.isEmpty() ? FieldDefinition.NOT_PERIODIC : groups.get(0),
                longName,
                new FieldDefinition.Traits(order, null, null, derivation, 0, 0));
    }

    private Derivation derivation(String source) {
        Matcher function = FUNCTION.matcher(source);
        if (!function.matches()) {
            return partsOf(source);
        }
        Derivation.Kind kind = Derivation.Kind.valueOf(function.group(1));
        List<String> operands = List.of(function.group(2).split(",", -1));
        List<String> parents = switch (kind) {
            case HYPER -> operands.subList(1, operands.size());
            case REFINT -> List.of();
            default -> operands.subList(0, 1);
        };
        List<Derivation.Part> parts = parents.stream()
                .map(this::field)
                .map(parent -> new Derivation.Part(parent, 1, Format.A.maxLength()))
                .toList();
        FdtParser.require(
                kind != Derivation.Kind.PHON
                        || (operands.size() == 1
                                && parts.get(0).parent().format().isText()),
                "PHON takes one text field");
        FdtParser.require(
                kind != Derivation.Kind.HYPER || operands.get(0).matches("[0-9]{1,3}"),
                "the form is HYPER(exit,parent,...)");
        FdtParser.require(
                kind != Derivation.Kind.REFINT
                        || function.group(2).matches("\\w\\w,[0-9]{1,5},\\w\\w(/[DU][XCN](,[DU][XCN])?)?"),
                "the form is REFINT(AC,12,AA/DX,UX)");
        return new Derivation(kind, parts, operands);
    }

    private Derivation partsOf(String source) {
        List<Derivation.Part> parts = new ArrayList<>();
        Matcher matcher = PART.matcher(source);
        for (int at = 0; at < source.length() || parts.isEmpty(); at = matcher.end()) {
            FdtParser.require(
                    matcher.region(at, source.length()).lookingAt(),
                    "expected parents such as AO(1,6),AE(1,20), or PHON(AE)");
            Derivation.Part part = new Derivation.Part(
                    field(matcher.group(1)), Integer.parseInt(matcher.group(2)), Integer.parseInt(matcher.group(3)));
            FdtParser.require(
                    part.from() >= 1
                            && part.length() >= 1
                            && part.to() <= part.parent().format().maxLength(),
                    "the bytes of " + matcher.group(1) + " are out of range");
            parts.add(part);
        }
        FdtParser.require(parts.size() <= MAX_PARENTS, "it may have at most " + MAX_PARENTS + " parents");
        return new Derivation(parts.size() == 1 ? Derivation.Kind.SUB : Derivation.Kind.SUPER, parts, List.of());
    }

    private FieldDefinition field(String name) {
        return fields.stream()
                .filter(field -> field.name().equals(name) && !field.isGroup())
                .findFirst()
                .orElseThrow(() -> new BadValueException("its parent " + name + " is no field above this line"));
    }

    private static Format formatOf(Derivation derivation) {
        List<Format> parents =
                derivation.parts().stream().map(part -> part.parent().format()).toList();
        return switch (derivation.kind()) {
            case SUB -> parents.get(0) == Format.F ? Format.B : parents.get(0);
            case SUPER -> parents.stream().anyMatch(Format::isText) ? Format.A : Format.B;
            case COLLATING -> Format.W;
            default -> Format.A;
        };
    }

    private static int lengthOf(Derivation derivation) {
        if (derivation.kind() != Derivation.Kind.SUB && derivation.kind() != Derivation.Kind.SUPER) {
            return derivation.kind() == Derivation.Kind.PHON ? PHONETIC_LENGTH : 0;
        }
        Derivation.Part first = derivation.parts().get(0);
        boolean getsSign =
                derivation.kind() == Derivation.Kind.SUB && first.parent().format() == Format.P && first.from() > 1;
        return derivation.parts().stream().mapToInt(Derivation.Part::length).sum() + (getsSign ? 1 : 0);
    }
}
