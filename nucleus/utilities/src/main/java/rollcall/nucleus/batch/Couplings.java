package rollcall.nucleus.batch;

import java.util.ArrayList;
import java.util.List;
import rollcall.nucleus.fdt.Coupling;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileNumbers;
import rollcall.svc.batch.Step;

/** ADAINV COUPLE and ADADBS UNCOUPLE. A coupling is a setting of the first file, and uses the inverted lists that both have. */
final class Couplings {
    private Couplings() {}

    static Utility.Action couple(UtilityCards cards, Step step) {
        List<Integer> files = twoFiles(cards);
        List<String> names = cards.get(
                        "DESCRIPTOR",
                        value -> List.of(value.text().replace(" ", "").split(",", -1)))
                .filter(given -> given.size() == 2)
                .orElseThrow(() -> cards.error("COUPLE needs a descriptor of each file, as in DESCRIPTOR='AA,AC'"));
        return database -> {
            List<FieldDefinition> descriptors = new ArrayList<>();
            for (int side = 0; side < 2; side++) {
                String complaint = "file " + files.get(side) + " has no descriptor " + names.get(side);
                Fdt fdt = database.port().file(files.get(side)).fdt();
                String name = names.get(side);
                descriptors.add(fdt.named(name)
                        .or(() -> fdt.labelled(name))
                        .filter(FieldDefinition::hasPlainKeys)
                        .orElseThrow(() -> cards.error(complaint)));
                if (fdt.settings().couplingTo(files.get(1 - side)).isPresent()) {
                    throw cards.error("the files are coupled already");
                }
            }
            if (!descriptors.get(0).comparesWith(descriptors.get(1))) {
                throw cards.error("the descriptors differ in their kind of format or their code page");
            }
            step.guard().admitFile(files.get(1), true);
            return Adadbs.redefinition(
                            step,
                            files.get(0),
                            "coupled to file " + files.get(1),
                            source -> source.couple(new Coupling(
                                    descriptors.get(0).name(),
                                    files.get(1),
                                    descriptors.get(1).name())))
                    .run(database);
        };
    }

    static Utility.Action uncouple(UtilityCards cards, Step step) {
        List<Integer> files = twoFiles(cards);
        return database -> {
            for (int side = 0; side < 2; side++) {
                int other = files.get(1 - side);
                if (database.port()
                        .file(files.get(side))
                        .fdt()
                        .settings()
                        .couplingTo(other)
                        .isPresent()) {
                    return Adadbs.redefinition(
                                    step,
                                    files.get(side),
                                    "uncoupled from file " + other,
                                    source -> source.uncouple(other))
                            .run(database);
                }
            }
            throw cards.error("the files are not coupled");
        };
    }

    private static List<Integer> twoFiles(UtilityCards cards) {
        return cards.get(
                        "FILES",
                        value -> value.items().stream()
                                .map(item -> item.number(1, FileNumbers.MAX, "FILES"))
                                .distinct()
                                .toList())
                .filter(files -> files.size() == 2)
                .orElseThrow(() -> cards.error(cards.function() + " needs two files, as in FILES=11,12"));
    }
}
