package rollcall.nucleus.auditing;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** What a nucleus tells its Audit Server. The first byte of its body gives its type. */
public sealed interface AuditRecord {
    /** The command code of the call that carries audit records. Its record buffer has the database id, and a list of bodies. */
    String COMMAND = "AU";

    /** The number by which the server knows a record that it has had before. Each run of a nucleus has a random session, and counts from 1. */
    record Serial(long session, long number) {
        private Encoder body(char type) {
            return new Encoder().putByte(type).putLong(session).putLong(number);
        }
    }

    /** A record with a serial, by which it is delivered only once. */
    sealed interface Counted extends AuditRecord {
        Serial serial();
    }

    /** What was done to a file. */
    enum Type {
        READ,
        SEARCH,
        HISTOGRAM,
        INSERT,
        UPDATE,
        DELETE,
        /** A record as it is, for AUDINIT. */
        ISTATE;

        public boolean isAccess() {
            return this == READ || this == SEARCH || this == HISTOGRAM;
        }
    }

    /** One record of a command, compressed. What a read has found counts as its after image. An image that is not collected is empty. */
    record Images(long isn, Optional<byte[]> before, Optional<byte[]> after) {}

    /** The FDT of a file from here on. */
    record Layout(int file, String fdt) implements AuditRecord {
        @Override
        public byte[] encode() {
            return new Encoder().putByte('L').putInt(file).putText(fdt).toBytes();
        }
    }

    /** Begins each file of a queue: the audited transactions that have no end yet, and the protection log from which on those ends lie. */
    record Open(int protectionLog, List<Long> transactions) implements AuditRecord {
        @Override
        public byte[] encode() {
            return new Encoder()
                    .putByte('O')
                    .putInt(protectionLog)
                    .putAll(transactions, Encoder::putLong)
                    .toBytes();
        }
    }

    /** @param transaction 0 unless it is a change within one */
    record Command(
            Serial serial,
            Type type,
            long transaction,
            boolean hasRequest,
            boolean hasClient,
            LoggedCommand command,
            List<Images> records)
            implements Counted {
        @Override
        public byte[] encode() {
            return serial.body('C')
                    .putText(type.name())
                    .putLong(transaction)
                    .putFlag(hasRequest)
                    .putFlag(hasClient)
                    .putBytes(command.encode())
                    .putAll(
                            records,
                            (out, images) -> out.putLong(images.isn)
                                    .putImage(images.before)
                                    .putImage(images.after))
                    .toBytes();
        }
    }

    /** The end of a transaction that has audited changes. A commit is on disk by now. */
    record End(Serial serial, Instant time, long transaction, boolean committed) implements Counted {
        @Override
        public byte[] encode() {
            return serial.body('E')
                    .putTime(time)
                    .putLong(transaction)
                    .putFlag(committed)
                    .toBytes();
        }
    }

    /** A transaction has taken back its changes in one file, as BT does that spares another. Its end follows. */
    record Undone(Serial serial, Instant time, long transaction, int file) implements Counted {
        @Override
        public byte[] encode() {
            return serial.body('U')
                    .putTime(time)
                    .putLong(transaction)
                    .putInt(file)
                    .toBytes();
        }
    }

    /** Events are missing here. */
    record Gap(Serial serial, Instant time, String cause) implements Counted {
        @Override
        public byte[] encode() {
            return serial.body('G').putTime(time).putText(cause).toBytes();
        }
    }

    byte[] encode();

    /** Whether a body is a change within a transaction, or takes back or ends one. Cheaper than decoding it. */
    static boolean isOfTransaction(ByteBuffer body) {
        ByteBuffer in = body.duplicate();
        int type = in.get();
        if (type != 'C') {
            return type == 'E' || type == 'U';
        }
        Decoder.text(in.position(in.position() + 2 * Long.BYTES));
        return in.getLong() != 0;
    }

    static AuditRecord decode(ByteBuffer in) {
        int type = in.get();
        if (type == 'L' || type == 'O') {
            return type == 'L'
                    ? new Layout(in.getInt(), Decoder.text(in))
                    : new Open(in.getInt(), Decoder.all(in, ByteBuffer::getLong));
        }
        Serial serial = new Serial(in.getLong(), in.getLong());
        return switch (type) {
            case 'E' -> new End(serial, Decoder.time(in), in.getLong(), in.get() != 0);
            case 'U' -> new Undone(serial, Decoder.time(in), in.getLong(), in.getInt());
            case 'G' -> new Gap(serial, Decoder.time(in), Decoder.text(in));
            default ->
                new Command(
                        serial,
                        Type.valueOf(Decoder.text(in)),
                        in.getLong(),
                        in.get() != 0,
                        in.get() != 0,
                        LoggedCommand.decode(ByteBuffer.wrap(Decoder.bytes(in))),
                        Decoder.all(
                                in,
                                record -> new Images(record.getLong(), Decoder.image(record), Decoder.image(record))));
        };
    }
}
