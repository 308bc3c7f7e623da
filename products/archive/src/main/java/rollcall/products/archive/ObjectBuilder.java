package rollcall.products.archive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.FieldValues;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.WholeRecords;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** Puts one business object together, statement by statement. */
final class ObjectBuilder {
    private final ScriptFields fields;
    private final Selector selector;
    private final RecordCalls calls;
    private final Map<List<Object>, BusinessObject.Kept> archived = new LinkedHashMap<>();
    private final List<BusinessObject.Stored> stored = new ArrayList<>();
    private long bytes;

    ObjectBuilder(ScriptFields fields, Selector selector, RecordCalls calls) {
        this.fields = fields;
        this.selector = selector;
        this.calls = calls;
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
            WholeRecords target = fields.targetOf(transfer);
            FileRecord whole = requireNonNull(current.get(transfer.file())).record();
            byte[] image = target.pack(
                    (transfer.fields().isEmpty() ? whole : only(whole, fields.keptBy(transfer))).under(target.fdt()));
            stored.add(new BusinessObject.Stored(fields.addressOf(transfer), 0, image));
            count(transfer.where(), image);
        }
    }

    private static FileRecord only(FileRecord whole, List<FieldDefinition> kept) {
        FileRecord part = new FileRecord(whole.fdt());
        FieldValues.of(whole, kept)
                .forEach((place, value) -> part.set(
                        place.field(), Math.max(0, place.occurrence() - 1), Math.max(0, place.index() - 1), value));
        return part;
    }

    /** A record that two statements name is kept once: whole if either says so, and with the tags of both. */
    private void archive(Script.Archive archive, Map<String, Selector.Found> current) {
        Selector.Found found = requireNonNull(current.get(archive.file()));
        FileAddress from = selector.addressOf(archive.file());
        byte[] image = archive.fields().isEmpty()
                ? found.image()
                : calls.layout(from).pack(only(found.record(), fields.keptBy(archive)));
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
