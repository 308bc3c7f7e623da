package rollcall.products.auditlog;

import java.nio.ByteBuffer;
import java.util.Optional;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.Frames;

/**
 * A place in the series of logs that ADARPE reads. Each log begins with the place at which the one before it ends.
 *
 * @param log 0 in front of the first
 */
public record ChangeLogPlace(int log, long offset) {
    public static final ChangeLogPlace START = new ChangeLogPlace(0, 0);

    /** No {@link ChangeRecord} is as short. */
    private static final int BYTES = Integer.BYTES + Long.BYTES;

    /** Empty for a record of another kind. */
    public static Optional<ChangeLogPlace> decode(ByteBuffer body) {
        ByteBuffer in = body.duplicate();
        return in.remaining() == BYTES ? Optional.of(new ChangeLogPlace(in.getInt(), in.getLong())) : Optional.empty();
    }

    public byte[] encode() {
        return new Encoder().putInt(log).putLong(offset).toBytes();
    }

    /** The place of the first change in the log that begins with this place. */
    public ChangeLogPlace inNextLog() {
        return new ChangeLogPlace(log + 1, Frames.HEADER_BYTES).behind(BYTES);
    }

    public ChangeLogPlace behind(int recordBytes) {
        return new ChangeLogPlace(log, offset + Frames.FRAME_BYTES + recordBytes);
    }

    public boolean isBeyond(ChangeLogPlace other) {
        return log == other.log ? offset > other.offset : log > other.log;
    }
}
