package rollcall.nucleus.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.roaringbitmap.IntIterator;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;

/**
 * Sorts ISNs by descriptors. A record counts with its lowest value, or in descending order its highest; one without a value is
 * lower than any other. Equal records stay in the order of their ISNs.
 */
public final class IsnSort {
    /** Up to here the keys are read from the records. More are put in order by an inverted list, which takes no memory for keys. */
    public static final int MOST_READ = 100_000;

    private static final byte[] NO_VALUE = {};

    @SuppressWarnings("ArrayRecordComponent")
    private record Keyed(byte[][] keys, long isn) {}

    private final StoredFile file;
    private final Slices slices;
    private final List<FieldDefinition> descriptors;
    private final boolean descending;
    private final int mostRead;
    private int[] order = {};

    /** @param descriptors none for the order of the ISNs */
    public IsnSort(
            StoredFile file, Slices slices, List<FieldDefinition> descriptors, boolean descending, int mostRead) {
        this.file = file;
        this.slices = slices;
        this.descriptors = descriptors;
        this.descending = descending;
        this.mostRead = mostRead;
    }

    public void sort(RoaringBitmap isns, Consumer<IsnList> sorted) {
        if (descriptors.isEmpty() && !descending) {
            sorted.accept(new IsnList.Plain(isns));
            return;
        }
        order = new int[isns.getCardinality()];
        Runnable done = () -> sorted.accept(new IsnList.Sorted(isns, order));
        if (descriptors.isEmpty()) {
            IntIterator downwards = isns.getReverseIntIterator();
            Arrays.setAll(order, i -> downwards.next());
            done.run();
        } else {
            place(isns, 0, 0, done);
        }
    }

    /** Fills the order from {@code at} on with ISNs whose descriptors before {@code level} are equal. */
    private void place(RoaringBitmap isns, int level, int at, Runnable after) {
        int count = isns.getCardinality();
        if (count <= 1 || level == descriptors.size()) {
            System.arraycopy(isns.toArray(), 0, order, at, count);
            slices.then(after);
        } else if (count <= mostRead) {
            byReading(isns, descriptors.subList(level, descriptors.size()), at, after);
        } else {
            new Pass(isns, level, at).run(after);
        }
    }

    private void byReading(RoaringBitmap isns, List<FieldDefinition> fields, int at, Runnable after) {
        Comparator<Keyed> byKeys = (a, b) -> Arrays.compare(a.keys(), b.keys(), Arrays::compareUnsigned);
        SortedSet<Keyed> records =
                new TreeSet<>((descending ? byKeys.reversed() : byKeys).thenComparingLong(Keyed::isn));
        slices.read(
                file,
                isns,
                (isn, record) -> records.add(new Keyed(
                        fields.stream().map(field -> keyOf(field, record)).toArray(byte[][]::new), isn)),
                () -> {
                    int next = at;
                    for (Keyed record : records) {
                        order[next++] = (int) record.isn();
                    }
                    after.run();
                });
    }

    private byte[] keyOf(FieldDefinition field, Optional<FileRecord> record) {
        return record.map(found -> IndexKeys.of(field, found))
                .filter(keys -> !keys.isEmpty())
                .map(keys -> descending ? keys.last() : keys.first())
                .orElse(NO_VALUE);
    }

    /** One walk along an inverted list, which cuts ISNs into groups of equal value. */
    private final class Pass {
        private final RoaringBitmap unseen;
        private final int level;
        private final int start;
        private int next;
        private byte[] key = NO_VALUE;
        private RoaringBitmap group = new RoaringBitmap();

        Pass(RoaringBitmap isns, int level, int start) {
            unseen = isns.clone();
            this.level = level;
            this.start = start;
            next = start;
        }

        void run(Runnable after) {
            slices.walk(
                    file.list(descriptors.get(level)),
                    KeyRange.ALL,
                    descending,
                    null,
                    (entries, more) -> slices.each(completedBy(entries).iterator(), this::placeGroup, more),
                    () -> placeGroup(group, () -> placeUnseen(after)));
        }

        private List<RoaringBitmap> completedBy(List<InvertedList.Entry> entries) {
            List<RoaringBitmap> complete = new ArrayList<>();
            for (InvertedList.Entry entry : entries) {
                if (unseen.checkedRemove((int) entry.isn())) {
                    if (!Arrays.equals(key, entry.key())) {
                        complete.add(group);
                        group = new RoaringBitmap();
                        key = entry.key();
                    }
                    group.add((int) entry.isn());
                }
            }
            return complete;
        }

        private void placeGroup(RoaringBitmap equal, Runnable after) {
            int at = next;
            next += equal.getCardinality();
            place(equal, level + 1, at, after);
        }

        private void placeUnseen(Runnable after) {
            if (!descending) {
                System.arraycopy(order, start, order, start + unseen.getCardinality(), next - start);
            }
            place(unseen, level + 1, descending ? next : start, after);
        }
    }
}
