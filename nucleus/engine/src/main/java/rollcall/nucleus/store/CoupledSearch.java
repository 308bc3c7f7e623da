package rollcall.nucleus.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.buffer.SearchBuffer;
import rollcall.nucleus.fdt.Coupling;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/** Finds the records of a main file that share a value with some records of another. */
public final class CoupledSearch {
    /** The list of a value that so many records have is read only once. */
    private static final int MANY = 16;

    private final StoredFile main;
    private final FieldDefinition mainField;
    private final StoredFile other;
    private final FieldDefinition otherField;

    /** Gives response 61 unless the main file's field is a descriptor, and the values of both fields can be compared. */
    public CoupledSearch(StoredFile main, Coupling coupling, StoredFile other) {
        this.main = main;
        this.other = other;
        mainField = main.fdt()
                .named(coupling.own())
                .filter(FieldDefinition::hasPlainKeys)
                .orElseThrow(() -> misfit(coupling.own()));
        otherField = other.fdt()
                .named(coupling.other())
                .filter(field -> !field.isGroup()
                        && !field.has(FieldOption.LB)
                        && (!field.isDerived() || field.hasPlainKeys())
                        && field.comparesWith(mainField))
                .orElseThrow(() -> misfit(coupling.other()));
    }

    private static ResponseException misfit(String field) {
        return new ResponseException(ResponseCode.SEARCH_MISFIT, SearchBuffer.BAD_CRITERION, field);
    }

    /** The coupling that ADAINV has made between two files, as the first sees it. */
    public static Optional<Coupling> between(StoredFile main, StoredFile other) {
        return main.fdt()
                .settings()
                .couplingTo(other.number())
                .or(() -> other.fdt()
                        .settings()
                        .couplingTo(main.number())
                        .map(back -> new Coupling(/* own= */ back.other(), other.number(), /* other= */ back.own())));
    }

    /** @param isns records of the other file */
    public void find(RoaringBitmap isns, Slices slices, Consumer<RoaringBitmap> found) {
        RoaringBitmap hits = new RoaringBitmap();
        Set<byte[]> common = IndexKeys.none();
        slices.read(
                other,
                isns,
                (isn, record) -> record.ifPresent(present -> {
                    for (byte[] key : IndexKeys.of(otherField, present)) {
                        int[] entries = {0};
                        if (!common.contains(key) && key.length <= IndexKeys.MAX_BYTES) {
                            main.list(mainField).visit(KeyRange.only(key), null, false, Integer.MAX_VALUE, entry -> {
                                hits.add((int) entry.isn());
                                entries[0]++;
                            });
                        }
                        if (entries[0] > MANY) {
                            common.add(key);
                        }
                    }
                }),
                () -> found.accept(hits));
    }

    /** Keeps those hits that several searches have in common. */
    public static void findAll(
            List<Consumer<Consumer<RoaringBitmap>>> searches, Slices slices, Consumer<RoaringBitmap> found) {
        List<RoaringBitmap> results = new ArrayList<>();
        slices.each(
                searches.iterator(),
                (search, more) -> search.accept(hits -> {
                    results.add(hits);
                    more.run();
                }),
                () -> found.accept(results.stream()
                        .reduce((left, right) -> RoaringBitmap.and(left, right))
                        .orElseThrow()));
    }
}
