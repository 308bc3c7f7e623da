package rollcall.nucleus.fdt;

import static rollcall.nucleus.fdt.FdtBuilder.require;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.ddm.Ddm;
import rollcall.nucleus.ddm.DdmField;
import rollcall.nucleus.ddm.DdmField.Descriptor;
import rollcall.nucleus.ddm.DdmField.Kind;
import rollcall.nucleus.ddm.DdmFormat;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.operator.cards.Parameter;

/** Derives an FDT from a DDM. A DDM is only a view of a file, so what refers to fields that it lacks is left out, with a warning. */
final class DdmConversion {
    private static final int NATURAL_DATE_BYTES = 4;
    private static final int NATURAL_TIME_BYTES = 7;

    /** The row that defines a field, and the level of the field's first row. */
    private record Chosen(DdmField row, int level) {}

    /** How Adabas stores the values of one of Natural's formats. */
    private record Storage(
            Format format,
            int length,
            Set<FieldOption> options,
            @Nullable DateTimeMask mask,
            int decimals) {
        static Storage of(Format format, int length, FieldOption... options) {
            return new Storage(format, length, Set.of(options), null, 0);
        }
    }

    private final Ddm ddm;
    private final Consumer<String> warnings;
    private final FdtBuilder builder = new FdtBuilder();

    private DdmConversion(Ddm ddm, Consumer<String> warnings) {
        this.ddm = ddm;
        this.warnings = warnings;
    }

    /**
     * @param name the file's name, which another source than the DDM may give
     * @throws InputException naming a line that no FDT can express
     */
    static Fdt toFdt(Ddm ddm, Optional<Parameter> name, Consumer<String> warnings) {
        return new DdmConversion(ddm, warnings).convert(name);
    }

    /** All warnings are given before the FDT's rules are checked, since a row that was left out may be the cause of an error. */
    private Fdt convert(Optional<Parameter> name) {
        List<Chosen> fields = fields();
        Map<DdmField, FieldSpec> specs = new LinkedHashMap<>();
        fields.forEach(field -> at(field.row.where(), () -> specs.put(field.row, specOf(field))));
        List<DdmField> specials = specials(fields);
        name.ifPresent(given -> at(
                given.where(), () -> builder.settings.name(given.value().text().replace(' ', '-'))));
        specs.forEach((row, spec) -> at(row.where(), () -> builder.add(spec)));
        specials.forEach(row -> at(row.where(), () -> builder.add(specialOf(row))));
        return builder.build(
                name.map(Parameter::where).orElse(Location.of(ddm.where().source())));
    }

    /** Runs a step, and blames a line for a bad value in it. */
    static void at(Location where, Runnable step) {
        try {
            step.run();
        } catch (BadValueException e) {
            throw new InputException(where, e.reason());
        }
    }

    /** The length by which two rows of one field are compared. The longer row is the nearer to the file's own field. */
    static int lengthOf(DdmField row) {
        return row.format().map(DdmFormat::length).orElse(0);
    }

    private void leaveOut(DdmField row, String reason) {
        warnings.accept(row.where() + ": " + row.longName() + " is left out: " + reason);
    }

    /** One row for each field, and the groups that have fields. */
    private List<Chosen> fields() {
        Map<String, Chosen> byName = new LinkedHashMap<>();
        for (DdmField row : ddm.fields()) {
            if (row.kind() == Kind.COUPLED) {
                leaveOut(row, "ADAINV couples files");
            } else if (row.isLengthIndicator()) {
                if (ddm.rowsOf(row.shortName()).stream().allMatch(DdmField::isLengthIndicator)) {
                    leaveOut(row, "it is the length of a field that the view lacks");
                }
            } else if (!row.isSpecial()) {
                byName.merge(row.shortName(), new Chosen(row, row.level()), this::longerOf);
            }
        }
        List<Chosen> fields = new ArrayList<>(byName.values());
        for (int i = fields.size() - 1; i >= 0; i--) {
            if (fields.get(i).row.isGroup()
                    && (i + 1 == fields.size() || fields.get(i + 1).level <= fields.get(i).level)) {
                leaveOut(fields.remove(i).row, "the view has none of its fields");
            }
        }
        return fields;
    }

    private Chosen longerOf(Chosen earlier, Chosen later) {
        boolean longer = lengthOf(later.row) > lengthOf(earlier.row) && !later.row.isGroup() && !earlier.row.isGroup();
        leaveOut(longer ? earlier.row : later.row, "it is another name for field " + later.row.shortName());
        return longer ? new Chosen(later.row, earlier.level) : earlier;
    }

    private static FieldSpec specOf(Chosen field) {
        DdmField row = field.row;
        String longName = FdtBuilder.longNameIn(row.longName());
        if (row.isGroup()) {
            Set<FieldOption> options = row.kind() == Kind.PERIODIC ? Set.of(FieldOption.PE) : Set.of();
            return new FieldSpec(field.level, row.shortName(), longName, null, 0, options, null, null, 0, 0);
        }
        Storage storage = storageOf(row);
        Set<FieldOption> options = optionsOf(row);
        options.addAll(storage.options);
        if (storage.format.isText()) {
            Stream.of(FieldOption.NV, FieldOption.NB)
                    .filter(option -> row.hasOption(option.name()))
                    .forEach(options::add);
        }
        if (row.hasOption("LA") && storage.length == 0 && options.remove(FieldOption.LB)) {
            options.add(FieldOption.LA);
        } else if ((row.hasOption("LB") || row.hasOption("L4")) && storage.format.isText()) {
            options.remove(FieldOption.LA);
            options.add(FieldOption.LB);
        }
        return new FieldSpec(
                field.level,
                row.shortName(),
                longName,
                storage.format,
                storage.length,
                options,
                storage.mask,
                null,
                storage.decimals,
                0);
    }

    private static Set<FieldOption> optionsOf(DdmField row) {
        Set<FieldOption> options = EnumSet.noneOf(FieldOption.class);
        if (row.descriptor() == Descriptor.PLAIN || row.descriptor() == Descriptor.UNIQUE) {
            options.add(FieldOption.DE);
        }
        if (row.descriptor() == Descriptor.UNIQUE) {
            options.add(FieldOption.UQ);
        }
        if (row.suppression() != DdmField.Suppression.NONE) {
            options.add(row.suppression() == DdmField.Suppression.NULL_VALUES ? FieldOption.NU : FieldOption.FI);
        }
        if (row.kind() == Kind.MULTIPLE) {
            options.add(FieldOption.MU);
        }
        return options;
    }

    private static Storage storageOf(DdmField row) {
        DdmFormat format = row.format().orElseThrow();
        int length = format.length();
        int digits = length + format.decimals();
        boolean hasOwnLength = Stream.of(DdmFormat.Type.LOGICAL, DdmFormat.Type.DATE, DdmFormat.Type.TIME)
                .anyMatch(format::is);
        require(length != 0 || format.decimals() > 0 || hasOwnLength, "field " + row.longName() + " needs a length");
        return switch (format.type()) {
            case ALPHANUMERIC -> text(Format.A, length);
            case UNICODE -> text(Format.W, 2 * length);
            case BINARY ->
                length > 0 && length <= Format.B.maxLength()
                        ? Storage.of(Format.B, length)
                        : text(Format.A, length, FieldOption.NV, FieldOption.NB);
            case NUMERIC -> new Storage(Format.U, digits, Set.of(), null, format.decimals());
            case PACKED -> new Storage(Format.P, digits / 2 + 1, Set.of(), null, format.decimals());
            case INTEGER -> Storage.of(Format.F, length);
            case FLOAT -> Storage.of(Format.G, length);
            case LOGICAL -> Storage.of(Format.B, 1);
            case DATE -> new Storage(Format.P, NATURAL_DATE_BYTES, Set.of(), DateTimeMask.NATDATE, 0);
            case TIME -> new Storage(Format.P, NATURAL_TIME_BYTES, Set.of(), DateTimeMask.NATTIME, 0);
        };
    }

    /** @param bytes negative for a dynamic field */
    private static Storage text(Format format, int bytes, FieldOption... given) {
        Set<FieldOption> options = new HashSet<>(List.of(given));
        boolean large = bytes < 0 || bytes > FieldDefinition.MAX_LONG_BYTES;
        if (large || bytes > format.maxLength()) {
            options.add(large ? FieldOption.LB : FieldOption.LA);
        }
        return new Storage(format, large ? 0 : bytes, options, null, 0);
    }

    /** The special descriptors that can be built from the view's fields. */
    private List<DdmField> specials(List<Chosen> fields) {
        Set<String> names = new HashSet<>();
        fields.forEach(field -> names.add(field.row.shortName()));
        List<DdmField> specials = new ArrayList<>();
        for (DdmField row : ddm.fields().stream().filter(DdmField::isSpecial).toList()) {
            try {
                require(names.add(row.shortName()), "its short name is taken");
                checkSpecial(row);
                specials.add(row);
            } catch (BadValueException e) {
                leaveOut(row, e.reason());
            }
        }
        return specials;
    }

    private void checkSpecial(DdmField row) {
        require(row.descriptor() != Descriptor.HYPER, "a DDM does not name its exit");
        require(
                row.descriptor() != Descriptor.NON_DESCRIPTOR && row.descriptor() != Descriptor.NONE,
                "it is made of other fields, but is no descriptor");
        require(!row.parents().isEmpty(), "the DDM does not name its source fields");
        for (DdmField.Parent parent : row.parents()) {
            require(
                    parent.range().isPresent() || row.descriptor() == Descriptor.PHONETIC,
                    parent.name() + " has no range");
            require(ddm.fieldOf(parent).isPresent(), "its source field " + parent.name() + " is not in the view");
        }
    }

    private SpecialSpec specialOf(DdmField row) {
        Derivation derivation = derivationOf(row);
        return new SpecialSpec(
                row.shortName(),
                FdtBuilder.longNameIn(row.longName()),
                derivation,
                row.descriptor() == Descriptor.UNIQUE ? Set.of(FieldOption.UQ) : Set.of(),
                derivation.kind() == Derivation.Kind.SUPER ? superFormatOf(row) : Optional.empty(),
                Optional.empty());
    }

    private Derivation derivationOf(DdmField row) {
        if (row.descriptor() == Descriptor.PHONETIC) {
            List<FieldDefinition> parents =
                    row.parents().stream().map(this::definitionOf).toList();
            return SpecialSpec.ofFunction(
                    Derivation.Kind.PHON,
                    parents,
                    parents.stream().map(FieldDefinition::name).toList());
        }
        List<Derivation.Part> parts = new ArrayList<>();
        for (DdmField.Parent parent : row.parents()) {
            DdmField.Range range = parent.range().orElseThrow();
            parts.add(SpecialSpec.part(definitionOf(parent), range.from(), range.to()));
        }
        return SpecialSpec.ofParts(parts);
    }

    private FieldDefinition definitionOf(DdmField.Parent parent) {
        return builder.parent(ddm.fieldOf(parent).orElseThrow().shortName());
    }

    /** Empty where the DDM's format is not one that the superdescriptor can have in Adabas. */
    private Optional<Format> superFormatOf(DdmField row) {
        if (row.hasFormat(DdmFormat.Type.ALPHANUMERIC)) {
            return Optional.of(Format.A);
        }
        boolean unpacked = row.hasFormat(DdmFormat.Type.NUMERIC)
                && row.parents().stream()
                        .allMatch(parent -> ddm.fieldOf(parent).orElseThrow().hasFormat(DdmFormat.Type.NUMERIC));
        return unpacked ? Optional.of(Format.U) : Optional.empty();
    }
}
