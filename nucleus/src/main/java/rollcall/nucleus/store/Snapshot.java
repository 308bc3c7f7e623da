package rollcall.nucleus.store;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.lmdbjava.Txn;

/** The committed records of one file at one moment, in order of their ISNs, while updates go on. */
public final class Snapshot implements AutoCloseable {
    private static final int BATCH_RECORDS = 1000;
    private static final int BATCH_BYTES = 1 << 20;

    final StoredFile file;
    private final Txn<DirectBuffer> transaction;
    private final NavigableMap<Long, Optional<byte[]>> beforeImages;
    private final Consumer<Snapshot> onClose;
    private long nextIsn = 1;

    Snapshot(
            StoredFile file,
            Txn<DirectBuffer> transaction,
            NavigableMap<Long, Optional<byte[]>> beforeImages,
            Consumer<Snapshot> onClose) {
        this.file = file;
        this.transaction = transaction;
        this.beforeImages = beforeImages;
        this.onClose = onClose;
    }

    /** The next records; empty at the end. */
    public List<StoredRecord> next() {
        SortedMap<Long, StoredRecord> batch = new TreeMap<>();
        while (batch.isEmpty() && nextIsn <= Isns.MAX) {
            List<StoredRecord> stored =
                    StoredFile.readFrom(file.records.through(transaction), nextIsn, BATCH_RECORDS, BATCH_BYTES);
            long lastIsn =
                    stored.isEmpty() ? Isns.MAX : stored.get(stored.size() - 1).isn();
            stored.forEach(record -> batch.put(record.isn(), record));
            beforeImages
                    .subMap(nextIsn, true, lastIsn, true)
                    .forEach((isn, image) -> image.ifPresentOrElse(
                            bytes -> batch.put(isn, new StoredRecord(isn, bytes)), () -> batch.remove(isn)));
            nextIsn = lastIsn + 1;
        }
        return List.copyOf(batch.values());
    }

    /** A segment that one of the records refers to. No open transaction can have changed it. */
    public byte[] segment(long number) {
        return requireNonNull(file.segments.through(transaction).get(StoredFile.segmentKey(number)));
    }

    @Override
    public void close() {
        transaction.close();
        onClose.accept(this);
    }
}
