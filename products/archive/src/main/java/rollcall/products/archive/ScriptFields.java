package rollcall.products.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.WholeRecords;
import rollcall.operator.cards.InputException;

/** The fields and targets that the statements of an action name, each looked up once. For one thread. */
final class ScriptFields {
    private final Action action;
    private final Selector selector;
    private final RecordCalls calls;
    private final IdentityHashMap<Script.Statement, List<FieldDefinition>> kept = new IdentityHashMap<>();
    private final IdentityHashMap<Script.Transfer, WholeRecords> targets = new IdentityHashMap<>();

    ScriptFields(Action action, Selector selector, RecordCalls calls) {
        this.action = action;
        this.selector = selector;
        this.calls = calls;
    }

    /** Looks up all that a statement names, so that a mistake shows before anything is done. A target is defined by that. */
    void check(Script.Statement statement, boolean targetsToo) {
        if (statement instanceof Script.Extract extract) {
            selector.layoutOf(extract.file());
            selector.check(extract.condition());
            extract.statements().forEach(inner -> check(inner, targetsToo));
        } else if (statement instanceof Script.Archive archive) {
            Stream.concat(archive.fields().stream(), archive.tags().stream()).forEach(selector::field);
        } else if (statement instanceof Script.Transfer transfer) {
            transfer.fields().forEach(selector::field);
            checkUniqueValuesOf(transfer);
            if (targetsToo) {
                targetOf(transfer);
            }
        }
    }

    /** A TRANSFER must list the unique fields of its target, or each record but the first would seem to be there already. */
    private void checkUniqueValuesOf(Script.Transfer transfer) {
        if (transfer.fields().isEmpty()) {
            return;
        }
        Fdt target =
                calls.findLayout(addressOf(transfer)).map(WholeRecords::fdt).orElse(selector.layoutOf(transfer.file()));
        Set<String> listed =
                keptBy(transfer).stream().map(FieldDefinition::name).collect(toSet());
        uniqueFieldsOf(target)
                .filter(field ->
                        !listed.contains(field.name()) && !field.has(FieldOption.NU) && !field.has(FieldOption.NC))
                .forEach(field -> {
                    throw new InputException(
                            transfer.where(),
                            "the list lacks " + field.label() + ", which is unique in " + transfer.target()
                                    + "; add it, or give that file a layout without UQ");
                });
    }

    /** The fields that a unique descriptor is made of. */
    private static Stream<FieldDefinition> uniqueFieldsOf(Fdt fdt) {
        return FieldValues.fieldsOf(fdt).stream()
                .filter(field -> fdt.descriptors().stream()
                        .anyMatch(descriptor -> descriptor.has(FieldOption.UQ) && descriptor.reveals(field)));
    }

    List<FieldDefinition> keptBy(Script.Transfer transfer) {
        return kept.computeIfAbsent(transfer, any -> fieldsOf(transfer.file(), transfer.fields()));
    }

    /** The listed fields and the unique ones, by which a recall tells records apart. */
    List<FieldDefinition> keptBy(Script.Archive archive) {
        return kept.computeIfAbsent(
                archive,
                any -> Stream.concat(
                                fieldsOf(archive.file(), archive.fields()).stream(),
                                uniqueFieldsOf(selector.layoutOf(archive.file())))
                        .toList());
    }

    private List<FieldDefinition> fieldsOf(String source, List<Script.FieldName> names) {
        Fdt fdt = selector.layoutOf(source);
        return names.isEmpty()
                ? FieldValues.fieldsOf(fdt)
                : names.stream()
                        .flatMap(name -> FieldValues.fieldsOf(fdt, selector.field(name)).stream())
                        .toList();
    }

    FileAddress addressOf(Script.Transfer transfer) {
        return requireNonNull(action.targets().get(transfer.target()));
    }

    WholeRecords targetOf(Script.Transfer transfer) {
        return targets.computeIfAbsent(
                transfer,
                any -> calls.target(addressOf(transfer), selector.layoutOf(transfer.file()), keptBy(transfer)));
    }
}
