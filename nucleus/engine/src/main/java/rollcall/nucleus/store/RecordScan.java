package rollcall.nucleus.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.SeekOp;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.StoredRecord;

/** Reads a file's records in the order of their ISNs, a batch at a time. Before images take the place of what open transactions have done. */
public final class RecordScan {
    private long nextIsn = 1;

    /** How many intact records of the store it has passed. */
    private long stored;

    /** The next committed records of a file as it is now; empty at the end. The store must have the images of all open transactions. */
    public List<StoredRecord> next(Store store, StoredFile file, int most, int mostBytes) {
        return next(
                file, file.records, isn -> store.images().atOrAbove(file.number(), isn), most, mostBytes, damaged -> {
                    throw damaged;
                });
    }

    /** @param onDamage may return, and then the record is left out */
    List<StoredRecord> next(
            StoredFile file,
            Bucket records,
            LongFunction<Optional<SavedImages.Image>> images,
            int most,
            int mostBytes,
            Consumer<DamagedRecord> onDamage) {
        List<StoredRecord> batch = new ArrayList<>();
        try (Bucket.Walk walk = records.walk()) {
            boolean found = nextIsn <= Isns.MAX && toStart(file, walk);
            Optional<SavedImages.Image> image = images.apply(nextIsn);
            for (long bytes = 0; batch.size() < most && bytes < mostBytes; ) {
                long imaged = image.map(SavedImages.Image::isn).orElse(Long.MAX_VALUE);
                long isn = found ? Isns.fromBytes(walk.key()) : Long.MAX_VALUE;
                if (!found && imaged > Isns.MAX) {
                    nextIsn = Isns.MAX + 1;
                    break;
                }
                StoredRecord record = null;
                if (isn <= imaged) {
                    record = isn < imaged ? read(file, walk, onDamage) : null;
                    stored += isn >= nextIsn && (record != null || isn == imaged) ? 1 : 0;
                    found = walk.move(SeekOp.MDB_NEXT);
                }
                if (imaged <= isn) {
                    record = image.orElseThrow()
                            .content()
                            .map(content -> new StoredRecord(imaged, content))
                            .orElse(null);
                    image = images.apply(imaged + 1);
                }
                if (record != null && record.isn() >= nextIsn) {
                    batch.add(record);
                    bytes += record.compressed().length;
                    nextIsn = record.isn() + 1;
                }
            }
        }
        return batch;
    }

    /** A damaged key can lead a search astray, so this goes back to the last intact record that has been read. */
    private boolean toStart(StoredFile file, Bucket.Walk walk) {
        boolean found = walk.move(walk.toKeyAtOrAbove(Isns.toBytes(nextIsn)) ? SeekOp.MDB_PREV : SeekOp.MDB_LAST);
        while (found && (Isns.fromBytes(walk.key()) >= nextIsn || read(file, walk, damage -> {}) == null)) {
            found = walk.move(SeekOp.MDB_PREV);
        }
        return walk.move(found ? SeekOp.MDB_NEXT : SeekOp.MDB_FIRST);
    }

    private static @Nullable StoredRecord read(StoredFile file, Bucket.Walk walk, Consumer<DamagedRecord> onDamage) {
        try {
            return file.recordAt(walk);
        } catch (DamagedRecord e) {
            onDamage.accept(e);
            return null;
        }
    }

    long intactRecords() {
        return stored;
    }
}
