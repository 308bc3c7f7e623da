package rollcall.nucleus.store;

import java.nio.ByteBuffer;
import rollcall.storage.files.Encoder;

/**
 * Where a restart begins.
 *
 * @param log the number of the protection log; 0 for a new database
 * @param clean whether the database was closed here, so that the log holds nothing further
 */
public record Checkpoint(int log, long offset, long nextTransaction, boolean clean) {
    static Checkpoint decode(byte[] stored) {
        ByteBuffer in = ByteBuffer.wrap(stored);
        return new Checkpoint(in.getInt(), in.getLong(), in.getLong(), in.get() != 0);
    }

    byte[] encode() {
        return new Encoder()
                .putInt(log)
                .putLong(offset)
                .putLong(nextTransaction)
                .putFlag(clean)
                .toBytes();
    }
}
