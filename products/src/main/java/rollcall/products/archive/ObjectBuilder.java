package rollcall.products.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.WholeRecords;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;
import rollcall.products.calls.FieldValues;

/** Puts one business object together, statement by statement. */
final class ObjectBuilder {
    private final Action action;
    private final Selector selector;
    private final RecordCalls calls;
    private final Map<List<Object>, BusinessObject.Kept> archived = new LinkedHashMap<>();
    private final List<BusinessObject.Stored> stored = new ArrayList<>();
    private long bytes;

    ObjectBuilder(Action action, Selector selector, RecordCalls calls) {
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

    /** Without them, each record but the first would seem to be there already. */
    private void checkUniqueValuesOf(Script.Transfer transfer) {
        if (transfer.fields().isEmpty()) {
            return;
        }
        Fdt target = calls.findLayout(requireNonNull(action.targets().get(transfer.target())))
                .map(WholeRecords::fdt)
                .orElse(selector.layoutOf(transfer.file()));
        Set<String> listed = fieldsOf(transfer.file(), transfer.fields()).stream()
                .map(FieldDefinition::name)
                .collect(toSet());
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

    /** Those that a unique descriptor is made of. */
    private static Stream<FieldDefinition> uniqueFieldsOf(Fdt fdt) {
        return FieldValues.fieldsOf(fdt).stream()
                .filter(field -> fdt.descriptors().stream()
                        .anyMatch(descriptor -> descriptor.has(FieldOption.UQ) && descriptor.reveals(field)));
    }

    private List<FieldDefinition> fieldsOf(String source, List<Script.FieldName> names) {
        Fdt fdt = selector.layoutOf(source);
        return names.isEmpty()
                ? FieldValues.fieldsOf(fdt)
                : names.stream()
                        .flatMap(name -> FieldValues.fieldsOf(fdt, selector.field(name)).stream())
                        .toList();
    }

    private WholeRecords targetOf(Script.Transfer transfer) {
        return calls.target(
                requireNonNull(action.targets().get(transfer.target())),
                selector.layoutOf(transfer.file()),
                fieldsOf(transfer.file(), transfer.fields()));
    }

    /** @param current by source, the records that are being extracted */
    void run(Script.Statement statement, Map<String, Selector.Found> current) {
        if (statement instanceof Script.Extract extract) {
            selector.select(extract, current, 0).forEachRemaining(found -> {
                Map<String, Selector.Found> inner = new HashMap<>(current);
                inner.put(extract.file(), found);
                extract.statements().forEach(next -> run(next, inner));
            });
        } else if (statement instanceof Script.Archive archive) {
            archive(archive, current);
        } else if (statement instanceof Script.Transfer transfer) {
            WholeRecords target = targetOf(transfer);
            byte[] image =
                    target.pack(only(requireNonNull(current.get(transfer.file())), transfer.fields(), Stream.empty())
                            .under(target.fdt()));
            stored.add(new BusinessObject.Stored(requireNonNull(action.targets().get(transfer.target())), 0, image));
            count(transfer.where(), image);
        }
    }

    private FileRecord only(Selector.Found found, List<Script.FieldName> names, Stream<FieldDefinition> others) {
        if (names.isEmpty()) {
            return found.record();
        }
        FileRecord part = new FileRecord(found.record().fdt());
        FieldValues.of(
                        found.record(),
                        Stream.concat(fieldsOf(found.source(), names).stream(), others)
                                .toList())
                .forEach((place, value) -> part.set(
                        place.field(), Math.max(0, place.occurrence() - 1), Math.max(0, place.index() - 1), value));
        return part;
    }

    /** A record that two statements name is kept once: whole if either says so, and with the tags of both. */
    private void archive(Script.Archive archive, Map<String, Selector.Found> current) {
        Selector.Found found = requireNonNull(current.get(archive.file()));
        FileAddress from = selector.addressOf(archive.file());
        // A recall tells records apart by their unique values.
        byte[] image = archive.fields().isEmpty()
                ? found.image()
                : calls.layout(from)
                        .pack(only(
                                found,
                                archive.fields(),
                                uniqueFieldsOf(found.record().fdt())));
        List<String> tags = archive.tags().stream()
                .flatMap(tag -> Tags.of(requireNonNull(current.get(tag.file())).record(), selector.field(tag)).stream())
                .toList();
        archived.merge(
                List.of(from, found.isn()),
                new BusinessObject.Kept(archive.file(), from, found.isn(), archive.moves(), tags, image),
                (first, second) -> new BusinessObject.Kept(
                        first.source(),
                        from,
                        found.isn(),
                        first.moves() || second.moves(),
                        Stream.concat(first.tags().stream(), tags.stream())
                                .distinct()
                                .toList(),
                        Arrays.equals(first.image(), image) ? image : found.image()));
        count(archive.where(), image);
    }

    private void count(Location where, byte[] image) {
        bytes += image.length;
        if (bytes > BusinessObject.MAX_BYTES || archived.size() + stored.size() > BusinessObject.MAX_RECORDS) {
            throw new InputException(
                    where,
                    "a business object may have at most " + BusinessObject.MAX_RECORDS + " records, and "
                            + (BusinessObject.MAX_BYTES >> 20) + " MiB");
        }
    }

    BusinessObject finish(long position) {
        return new BusinessObject(position, List.copyOf(archived.values()), List.copyOf(stored));
    }
}
