package rollcall.nucleus.store;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.agrona.DirectBuffer;
import org.lmdbjava.Txn;
import rollcall.nucleus.record.RecordId;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** The before images of open transactions that have left the heap. They reach the disk with the store, so a restart has them. */
public final class SavedImages {
    private final Bucket bucket;

    SavedImages(Bucket bucket) {
        this.bucket = bucket;
    }

    SavedImages through(Txn<DirectBuffer> snapshot) {
        return new SavedImages(bucket.through(snapshot));
    }

    /** The keys sort by file and ISN, so a reader of a file meets them in its own order. */
    private static byte[] keyOf(RecordId record, long transaction) {
        return ByteBuffer.allocate(Integer.BYTES + 2 * Long.BYTES)
                .putInt(record.file())
                .putLong(record.isn())
                .putLong(transaction)
                .array();
    }

    /** @param image empty for a record that the transaction has added */
    public void put(RecordId record, long transaction, Optional<byte[]> image) {
        bucket.put(keyOf(record, transaction), new Encoder().putImage(image).toBytes());
    }

    public Optional<byte[]> get(RecordId record, long transaction) {
        return Decoder.image(ByteBuffer.wrap(requireNonNull(bucket.get(keyOf(record, transaction)))));
    }

    public void delete(RecordId record, long transaction) {
        bucket.delete(keyOf(record, transaction));
    }

    /** Names each image by its record and its transaction. */
    public void forEach(ObjLongConsumer<RecordId> action) {
        bucket.forEach((key, value) -> {
            ByteBuffer in = ByteBuffer.wrap(key);
            action.accept(new RecordId(in.getInt(), in.getLong()), in.getLong());
        });
    }

    /** A record or segment as it was before an open transaction changed it. */
    record Image(long isn, Optional<byte[]> content) {}

    /** The first image of a file from an ISN on. */
    Optional<Image> atOrAbove(int file, long isn) {
        try (Bucket.Walk walk = bucket.walk()) {
            if (!walk.toKeyAtOrAbove(keyOf(new RecordId(file, isn), 0))) {
                return Optional.empty();
            }
            byte[] key = walk.key();
            ByteBuffer in = ByteBuffer.wrap(key);
            return in.getInt() == file
                    ? Optional.of(new Image(in.getLong(), Decoder.image(ByteBuffer.wrap(walk.value(key)))))
                    : Optional.empty();
        }
    }
}
