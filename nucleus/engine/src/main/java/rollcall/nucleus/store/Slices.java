package rollcall.nucleus.store;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredRecord;

/** Long work, cut into steps so that others can go on in between. Each step says which is the next. */
public final class Slices {
    /** The size of a slice, which takes about a millisecond: so many index entries, or so many records. */
    static final int ENTRIES = 4096;

    static final int RECORDS = 256;

    private @Nullable Runnable next;
    private int spent;

    /** Does one slice, and returns whether that was the last. */
    public boolean run() {
        spent = 0;
        for (Runnable step = next; step != null && spent < ENTRIES; step = next) {
            next = null;
            spent += ENTRIES / RECORDS;
            step.run();
        }
        return next == null;
    }

    /** A step that does no more than it takes to read one record. */
    void then(Runnable step) {
        next = step;
    }

    /** Hands each item, with what to run when it has been dealt with, to an action. */
    <T> void each(Iterator<T> items, BiConsumer<T, Runnable> action, Runnable after) {
        then(() -> {
            if (items.hasNext()) {
                action.accept(items.next(), () -> each(items, action, after));
            } else {
                after.run();
            }
        });
    }

    /** Reads those records that still exist. */
    void read(StoredFile file, RoaringBitmap isns, BiConsumer<Long, Optional<FileRecord>> action, Runnable after) {
        each(
                isns.iterator(),
                (isn, more) -> {
                    long unsigned = Integer.toUnsignedLong(isn);
                    action.accept(
                            unsigned, Optional.ofNullable(file.read(unsigned)).map(file::expand));
                    more.run();
                },
                after);
    }

    /** Reads every record from an ISN on. */
    void scan(StoredFile file, long from, BiConsumer<Long, Optional<FileRecord>> action, Runnable after) {
        then(() -> {
            List<StoredRecord> batch = file.readFrom(from, RECORDS, 1 << 20);
            batch.forEach(record -> action.accept(record.isn(), Optional.of(file.expand(record.compressed()))));
            spent += batch.size() * (ENTRIES / RECORDS);
            if (batch.isEmpty()) {
                after.run();
            } else {
                scan(file, batch.get(batch.size() - 1).isn() + 1, action, after);
            }
        });
    }

    /** Hands the entries of a range to an action, a batch at a time. */
    void walk(
            InvertedList list,
            KeyRange range,
            boolean descending,
            InvertedList.@Nullable Entry last,
            BiConsumer<List<InvertedList.Entry>, Runnable> action,
            Runnable after) {
        then(() -> {
            List<InvertedList.Entry> batch = new ArrayList<>();
            Optional<InvertedList.Entry> reached = list.visit(range, last, descending, ENTRIES, batch::add);
            spent += batch.size();
            action.accept(
                    batch,
                    reached.isEmpty() ? after : () -> walk(list, range, descending, reached.get(), action, after));
        });
    }
}
