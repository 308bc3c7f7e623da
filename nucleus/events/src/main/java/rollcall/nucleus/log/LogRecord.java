package rollcall.nucleus.log;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.record.RecordId;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** One record of the protection log. The first byte of its body gives its type. */
public sealed interface LogRecord {
    /** Who did something, in which transaction, and when. */
    record Origin(long transaction, Instant time, String user, String job) {
        private Encoder body(char type) {
            return new Encoder()
                    .putByte(type)
                    .putLong(transaction)
                    .putTime(time)
                    .putText(user)
                    .putText(job);
        }
    }

    /** An image is empty where the record does not exist. */
    record Change(Origin origin, RecordId record, Optional<byte[]> before, Optional<byte[]> after)
            implements LogRecord {
        @Override
        public byte[] encode() {
            return origin.body('U')
                    .putInt(record.file())
                    .putLong(record.isn())
                    .putImage(before)
                    .putImage(after)
                    .toBytes();
        }
    }

    /**
     * The end of a transaction: ET if it is committed, else BT.
     *
     * @param unused the segments of large objects that go with the commit
     */
    record End(Origin origin, boolean committed, List<RecordId> unused) implements LogRecord {
        @Override
        public byte[] encode() {
            Encoder body = origin.body(committed ? 'E' : 'B');
            unused.forEach(segment -> body.putInt(segment.file()).putLong(segment.isn()));
            return body.toBytes();
        }
    }

    /** The name of a user's checkpoint (C1), or else user data (C5). */
    @SuppressWarnings("ArrayRecordComponent")
    record Note(Origin origin, boolean checkpoint, byte[] data) implements LogRecord {
        @Override
        public byte[] encode() {
            return origin.body(checkpoint ? '1' : '5').putBytes(data).toBytes();
        }
    }

    /** A regeneration has come so many log records far once this transaction has committed. */
    record Progress(long transaction, long done) implements LogRecord {
        @Override
        public byte[] encode() {
            return new Encoder().putByte('P').putLong(transaction).putLong(done).toBytes();
        }
    }

    /** The FDT that the images of a file have from here on. Each log starts with those of all files. */
    record Layout(int file, String fdt) implements LogRecord {
        @Override
        public byte[] encode() {
            return new Encoder().putByte('L').putInt(file).putText(fdt).toBytes();
        }
    }

    /** What a utility did outside any transaction. A checkpoint follows at once; without that, it did not happen. */
    record Utility(Instant time, Action action, int file, String detail) implements LogRecord {
        @Override
        public byte[] encode() {
            return new Encoder()
                    .putByte('Y')
                    .putTime(time)
                    .putText(action.name())
                    .putInt(file)
                    .putText(detail)
                    .toBytes();
        }
    }

    /** What a utility did. The file number is 0 for an action that concerns the whole database. */
    enum Action {
        /** The file is empty now. The detail is its FDT. */
        DEFINED,
        /** The file has the same records under another FDT, which is the detail. */
        REDEFINED,
        /** The file has records that are in no log. */
        LOADED,
        DELETED,
        /** The file is as a save has it; or gone, if a whole save lacks it. */
        RESTORED,
        /** The detail is the mark that the save has too. */
        SAVED,
        /** The database has begun, with no files. */
        CREATED
    }

    byte[] encode();

    static LogRecord decode(ByteBuffer in) {
        int type = in.get();
        if (type == 'L') {
            return new Layout(in.getInt(), Decoder.text(in));
        }
        if (type == 'P') {
            return new Progress(in.getLong(), in.getLong());
        }
        if (type == 'Y') {
            return new Utility(Decoder.time(in), Action.valueOf(Decoder.text(in)), in.getInt(), Decoder.text(in));
        }
        Origin origin = new Origin(in.getLong(), Decoder.time(in), Decoder.text(in), Decoder.text(in));
        if (type == 'U') {
            return new Change(origin, new RecordId(in.getInt(), in.getLong()), Decoder.image(in), Decoder.image(in));
        }
        if (type == '1' || type == '5') {
            return new Note(origin, type == '1', Decoder.bytes(in));
        }
        List<RecordId> unused = new ArrayList<>();
        while (in.hasRemaining()) {
            unused.add(new RecordId(in.getInt(), in.getLong()));
        }
        return new End(origin, type == 'E', unused);
    }
}
