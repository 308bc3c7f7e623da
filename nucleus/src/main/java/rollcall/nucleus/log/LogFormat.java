package rollcall.nucleus.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.zip.CRC32C;
import rollcall.nucleus.store.RecordId;

/**
 * The bytes of a protection log, high byte first. The file starts with {@code RCPL} and the format version. Each record is a
 * length, the CRC-32C of that length, the CRC-32C of the body, and the body, whose first byte gives its type.
 */
final class LogFormat {
    static final int MAGIC = 0x5243504C;
    static final int VERSION = 1;
    static final int HEADER_BYTES = 8;
    static final int FRAME_BYTES = 12;
    private static final int NO_IMAGE = -1;

    private LogFormat() {}

    static void write(LogRecord record, ByteArrayOutputStream to) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
        DataOutputStream body = new DataOutputStream(bytes);
        if (record instanceof LogRecord.Change change) {
            writeOrigin('U', change.origin(), body);
            body.writeInt(change.record().file());
            body.writeLong(change.record().isn());
            writeImage(change.before(), body);
            writeImage(change.after(), body);
        } else if (record instanceof LogRecord.End end) {
            writeOrigin(end.committed() ? 'E' : 'B', end.origin(), body);
        } else if (record instanceof LogRecord.Layout layout) {
            body.writeByte('L');
            body.writeInt(layout.file());
            writeImage(Optional.of(layout.fdt().getBytes(UTF_8)), body);
        }
        byte[] content = bytes.toByteArray();
        to.writeBytes(ByteBuffer.allocate(FRAME_BYTES)
                .putInt(content.length)
                .putInt(checksum(content.length))
                .putInt(checksum(content))
                .array());
        to.writeBytes(content);
    }

    private static void writeOrigin(char type, LogRecord.Origin origin, DataOutputStream body) throws IOException {
        body.writeByte(type);
        body.writeLong(origin.transaction());
        body.writeLong(ChronoUnit.MICROS.between(Instant.EPOCH, origin.time()));
        body.writeUTF(origin.user());
        body.writeUTF(origin.job());
    }

    private static void writeImage(Optional<byte[]> image, DataOutputStream body) throws IOException {
        body.writeInt(image.map(bytes -> bytes.length).orElse(NO_IMAGE));
        body.write(image.orElse(new byte[0]));
    }

    static LogRecord read(byte[] content) throws IOException {
        DataInputStream body = new DataInputStream(new ByteArrayInputStream(content));
        int type = body.readByte();
        if (type == 'L') {
            return new LogRecord.Layout(
                    body.readInt(), new String(readImage(body).orElseThrow(), UTF_8));
        }
        LogRecord.Origin origin = new LogRecord.Origin(
                body.readLong(),
                Instant.EPOCH.plus(body.readLong(), ChronoUnit.MICROS),
                body.readUTF(),
                body.readUTF());
        return type == 'U'
                ? new LogRecord.Change(
                        origin, new RecordId(body.readInt(), body.readLong()), readImage(body), readImage(body))
                : new LogRecord.End(origin, type == 'E');
    }

    private static Optional<byte[]> readImage(DataInputStream body) throws IOException {
        int length = body.readInt();
        return length == NO_IMAGE ? Optional.empty() : Optional.of(body.readNBytes(length));
    }

    static int checksum(int length) {
        return checksum(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
    }

    static int checksum(byte[] content) {
        CRC32C crc = new CRC32C();
        crc.update(content);
        return (int) crc.getValue();
    }
}
