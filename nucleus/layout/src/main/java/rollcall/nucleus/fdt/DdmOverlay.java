package rollcall.nucleus.fdt;

import static rollcall.nucleus.fdt.FdtBuilder.require;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.nucleus.ddm.Ddm;
import rollcall.nucleus.ddm.DdmField;
import rollcall.nucleus.ddm.DdmFormat;

/** Gives the fields of an FDT the long names and decimal places that a DDM has for them. */
final class DdmOverlay {
    private final Ddm ddm;
    private final FdtBuilder builder = new FdtBuilder();

    private DdmOverlay(Ddm ddm) {
        this.ddm = ddm;
    }

    /** @throws InputException naming a row that has decimal places where the FDT can have none */
    static Fdt apply(Ddm ddm, Fdt fdt, Consumer<String> warnings) {
        ddm.fields().stream()
                .filter(row -> fdt.named(row.shortName()).isEmpty() && !row.isSpecial())
                .forEach(row -> warnings.accept(row.where() + ": the FDT has no field " + row.shortName()));
        return new DdmOverlay(ddm).copy(fdt);
    }

    private Fdt copy(Fdt fdt) {
        fdt.settings().lines().forEach(line -> builder.settings.accept(line, false));
        if (!fdt.name().isEmpty()) {
            builder.settings.name(fdt.name());
        }
        for (FieldDefinition field : Stream.concat(fdt.definitions().stream(), fdt.specials().stream())
                .toList()) {
            ddm.rowsOf(field.name()).stream()
                    .reduce((first, second) ->
                            DdmConversion.lengthOf(second) > DdmConversion.lengthOf(first) ? second : first)
                    .ifPresentOrElse(
                            row -> DdmConversion.at(
                                    row.where(),
                                    () -> add(field, FdtBuilder.longNameIn(row.longName()), decimalsOf(row))),
                            () -> add(field, field.longName(), field.traits().decimals()));
        }
        return builder.build(ddm.where());
    }

    private static int decimalsOf(DdmField row) {
        return row.isGroup() || row.isSpecial()
                ? 0
                : row.format().map(DdmFormat::decimals).orElse(0);
    }

    private void add(FieldDefinition field, String longName, int decimals) {
        if (field.isDerived()) {
            require(
                    decimals == 0,
                    "the FDT has " + field.name() + " as a special descriptor, which has no decimal places");
            addSpecial(field, longName);
            return;
        }
        FieldDefinition.Traits traits = field.traits();
        builder.add(new FieldSpec(
                field.level(),
                field.name(),
                longName,
                field.standardFormat(),
                field.length(),
                field.options(),
                traits.mask(),
                traits.system(),
                decimals,
                traits.fixedCount()));
    }

    /** The parents are looked up again, since the copies that have long names are not equal to the originals. */
    private void addSpecial(FieldDefinition special, String longName) {
        Derivation derivation = special.derivation();
        List<Derivation.Part> parts = derivation.parts().stream()
                .map(part -> new Derivation.Part(builder.parent(part.parent().name()), part.from(), part.to()))
                .toList();
        builder.add(new SpecialSpec(
                special.name(),
                longName,
                new Derivation(derivation.kind(), parts, derivation.operands()),
                special.options(),
                Optional.of(special.format()),
                Optional.of(special.length())));
    }
}
