package rollcall.nucleus.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.zip.CRC32C;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.StoredRecord;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;
import rollcall.storage.files.FormatHeader;

/**
 * Writes the compressed format, in which an unload has one file and a save all of them.
 *
 * <p>It starts with {@code RCAR} and the format version. Each entry is a letter, a length, a body, and the CRC-32C of letter and body.
 * {@code S} begins a save; {@code F} begins a file; {@code R} is a record as it is stored, or after that a segment of one of its
 * large objects; {@code E} is the end, with the count of entries. Numbers are high byte first.
 */
public final class ArchiveWriter implements RecordWriter {
    static final FormatHeader FORMAT = new FormatHeader("RCAR", 1);

    /** @param topIsn the highest ISN that was ever used */
    public record FileHeader(int number, long topIsn, Fdt fdt) {}

    /**
     * Where a save stands in the protection logs.
     *
     * @param mark the name that it has there
     * @param firstLog that in which the oldest transaction began that was open at the time
     * @param whole false if it has only some files of the database
     */
    public record SaveHeader(int database, Instant time, String mark, int firstLog, boolean whole) {
        public Encoder encode() {
            return new Encoder()
                    .putInt(database)
                    .putTime(time)
                    .putText(mark)
                    .putInt(firstLog)
                    .putFlag(whole);
        }

        public static SaveHeader read(ByteBuffer in) {
            return new SaveHeader(in.getInt(), Decoder.time(in), Decoder.text(in), in.getInt(), in.get() != 0);
        }
    }

    private final DataOutputStream out;
    private long entries;
    private long lastSegment = Isns.FIRST_SEGMENT;

    public ArchiveWriter(OutputStream out) throws IOException {
        this.out = new DataOutputStream(new BufferedOutputStream(out, 64 << 10));
        this.out.write(FORMAT.toBytes());
    }

    public void save(SaveHeader header) throws IOException {
        entry('S', ByteBuffer.wrap(header.encode().toBytes()));
    }

    public ArchiveWriter file(FileHeader header) throws IOException {
        byte[] source = header.fdt().toString().getBytes(UTF_8);
        entry(
                'F',
                ByteBuffer.allocate(Integer.BYTES + Long.BYTES + source.length)
                        .putInt(header.number())
                        .putLong(header.topIsn())
                        .put(source));
        return this;
    }

    public void stored(StoredRecord record) throws IOException {
        entry(
                'R',
                ByteBuffer.allocate(Long.BYTES + record.compressed().length)
                        .putLong(record.isn())
                        .put(record.compressed()));
    }

    @Override
    public void write(long isn, FileRecord record, LargeValues large) throws IOException {
        StoredParts parts = new StoredParts(isn, record, large, size -> ++lastSegment);
        stored(parts.record());
        parts.forEachSegment(this::stored);
    }

    @Override
    public void finish() throws IOException {
        entry('E', ByteBuffer.allocate(Long.BYTES).putLong(entries));
        out.flush();
    }

    @SuppressWarnings("ByteBufferBackingArray")
    private void entry(char type, ByteBuffer body) throws IOException {
        out.write(type);
        out.writeInt(body.capacity());
        out.write(body.array());
        out.writeInt(checksum(type, body.array()));
        entries++;
    }

    static int checksum(int type, byte[] body) {
        CRC32C crc = new CRC32C();
        crc.update(type);
        crc.update(body);
        return (int) crc.getValue();
    }
}
