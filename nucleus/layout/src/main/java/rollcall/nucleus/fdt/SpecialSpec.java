package rollcall.nucleus.fdt;

import static rollcall.nucleus.fdt.FdtBuilder.require;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;

/**
 * A special descriptor as its source asks for it, and the rules for one. A broken rule is a {@link BadValueException}.
 *
 * @param options such as UQ and XI. DE is implied. MU, NU and PE come from the parents, except for a hyperdescriptor
 * @param format empty to take it from the parents
 * @param length empty to take it from the parents
 */
record SpecialSpec(
        String name,
        String longName,
        Derivation derivation,
        Set<FieldOption> options,
        Optional<Format> format,
        Optional<Integer> length) {
    private static final int MAX_PARENTS = 20;
    private static final int PHONETIC_LENGTH = 20;

    static Derivation.Part part(FieldDefinition parent, int from, int to) {
        require(
                from >= 1 && to >= from && to <= parent.format().maxLength(),
                "the bytes of " + parent.name() + " are out of range");
        return new Derivation.Part(parent, from, to);
    }

    /** A subdescriptor if there is one part, and otherwise a superdescriptor. */
    static Derivation ofParts(List<Derivation.Part> parts) {
        require(parts.size() <= MAX_PARENTS, "it may have at most " + MAX_PARENTS + " parents");
        return new Derivation(parts.size() == 1 ? Derivation.Kind.SUB : Derivation.Kind.SUPER, parts, List.of());
    }

    /** A derivation of a kind that takes its parents whole. */
    static Derivation ofFunction(Derivation.Kind kind, List<FieldDefinition> parents, List<String> operands) {
        require(
                kind != Derivation.Kind.PHON
                        || (operands.size() == 1 && parents.get(0).format().isText()),
                "PHON takes one text field");
        return new Derivation(
                kind,
                parents.stream()
                        .map(parent -> new Derivation.Part(parent, 1, Format.A.maxLength()))
                        .toList(),
                operands);
    }

    FieldDefinition define(int position, FileSettings settings) {
        List<FieldDefinition> parents =
                derivation.parts().stream().map(Derivation.Part::parent).toList();
        Set<FieldOption> all = derivation.isBuilt() ? EnumSet.of(FieldOption.DE) : EnumSet.noneOf(FieldOption.class);
        all.addAll(options);
        all.remove(FieldOption.PE);
        boolean inherits = derivation.kind() != Derivation.Kind.HYPER;
        Stream.of(FieldOption.MU, FieldOption.NU)
                .filter(option -> inherits && parents.stream().anyMatch(parent -> parent.has(option)))
                .forEach(all::add);
        int periodicGroup = parents.stream()
                .filter(parent -> parent.isPeriodic() && (inherits || options.contains(FieldOption.PE)))
                .map(FieldDefinition::periodicGroup)
                .findFirst()
                .orElse(FieldDefinition.NOT_PERIODIC);
        FieldDefinition special = new FieldDefinition(
                position,
                1,
                name,
                length.orElseGet(() -> lengthOf(derivation)),
                format.orElseGet(() -> formatOf(derivation)),
                Collections.unmodifiableSet(all),
                periodicGroup,
                longName,
                new FieldDefinition.Traits(
                        settings.order(), settings.codePage(), settings.mostValues(), null, null, derivation, 0, 0));
        if (derivation.isBuilt() && inherits) {
            check(special, parents);
        } else if (derivation.isBuilt()) {
            require(
                    special.format().allows(special.length()) && special.format() != Format.G,
                    "a hyperdescriptor needs a length that its format allows, and no format G");
            require(parents.stream().noneMatch(parent -> parent.has(FieldOption.LB)), "a parent may not be LB");
        }
        return special;
    }

    private static void check(FieldDefinition special, List<FieldDefinition> parents) {
        require(
                special.format() != Format.W
                        || special.isDerivedAs(Derivation.Kind.COLLATING)
                        || parents.stream().allMatch(parent -> parent.codePage() == null),
                "in a file with a code page, format W cannot have a parent of format A");
        require(
                !special.isDerivedAs(Derivation.Kind.COLLATING)
                        || parents.get(0).format().isText(),
                "a collation needs a parent of format A or W");
        require(
                special.format() != Format.U || parents.stream().allMatch(parent -> parent.format() == Format.U),
                "format U needs parents of format U");
        require(
                parents.stream()
                        .allMatch(parent -> !parent.isPeriodic() || parent.periodicGroup() == special.periodicGroup()),
                "its parents lie in different periodic groups");
        require(
                parents.stream()
                                .filter(parent -> parent.has(FieldOption.MU))
                                .distinct()
                                .count()
                        < 2,
                "only one parent may be MU");
        require(
                parents.stream().noneMatch(parent -> parent.has(FieldOption.LB) || parent.format() == Format.G),
                "a parent may be neither LB nor of format G");
        require(
                special.length() <= special.format().maxLength(),
                "it has " + special.length() + " bytes, and format " + special.format() + " allows "
                        + special.format().maxLength());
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
        if (derivation.collation() != null) {
            int length = derivation.parts().get(0).parent().length();
            return length > Format.W.maxLength() ? 0 : length;
        }
        if (derivation.kind() != Derivation.Kind.SUB && derivation.kind() != Derivation.Kind.SUPER) {
            return derivation.kind() == Derivation.Kind.PHON ? PHONETIC_LENGTH : 0;
        }
        Derivation.Part first = derivation.parts().get(0);
        boolean getsSign =
                derivation.kind() == Derivation.Kind.SUB && first.parent().format() == Format.P && first.from() > 1;
        return derivation.parts().stream().mapToInt(Derivation.Part::length).sum() + (getsSign ? 1 : 0);
    }
}
