package rollcall.nucleus.transaction;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.store.SavedImages;

/** Keeps the images that open transactions and their savepoints need for a backout: in the heap up to a limit, and then in the store. */
final class OpenImages {
    private static final long HEAP_BYTES = 8 << 20;

    private final SavedImages saved;
    private final Collection<Transaction> open;
    private final Work work;
    private long heapBytes;

    /** Counts what the next checkpoint has to write. */
    interface Work {
        void add(long places, long bytes);
    }

    /** @param open a view of the open transactions */
    OpenImages(SavedImages saved, Collection<Transaction> open, Work work) {
        this.saved = saved;
        this.open = open;
        this.work = work;
    }

    /** Gives the transactions of a restart their spilled images. Those of savepoints are of no more use. */
    void reopen(LongFunction<Transaction> transactions) {
        Map<Long, BeforeImages> ofSavepoints = new HashMap<>();
        saved.forEach((record, key) -> (key < 0
                        ? ofSavepoints.computeIfAbsent(key, any -> new BeforeImages())
                        : transactions.apply(key).beforeImages)
                .addSpilled(record));
        ofSavepoints.forEach((key, images) -> drop(images, key));
    }

    /** Keeps what a record is before a change, unless an earlier image will do. */
    void keep(Transaction transaction, RecordId record, Optional<byte[]> before) {
        heapBytes += transaction.beforeImages.add(record, before);
        if (transaction.savepoints != null) {
            heapBytes += transaction.savepoints.last().images().add(record, before);
        }
        if (heapBytes > HEAP_BYTES) {
            spill();
        }
    }

    /** Moves all images into the store. */
    void spill() {
        for (Transaction transaction : open) {
            work.add(transaction.beforeImages.spill(saved, transaction.id), 0);
            transaction
                    .savepoints()
                    .forEach(savepoint -> work.add(savepoint.images().spill(saved, savepoint.keyIn(transaction)), 0));
        }
        work.add(0, heapBytes);
        heapBytes = 0;
    }

    void drop(BeforeImages images, long key) {
        images.forEachSpilled(record -> {
            saved.delete(record, key);
            work.add(1, 0);
        });
        heapBytes -= images.heapBytes();
    }

    void dropAll(Transaction transaction) {
        drop(transaction.beforeImages, transaction.id);
        transaction.savepoints().forEach(savepoint -> drop(savepoint.images(), savepoint.keyIn(transaction)));
    }

    boolean takesNoHeap() {
        return heapBytes == 0;
    }
}
