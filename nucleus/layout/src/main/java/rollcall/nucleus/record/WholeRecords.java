package rollcall.nucleus.record;

import java.nio.ByteBuffer;
import java.util.Arrays;
import rollcall.nucleus.fdt.Fdt;
import rollcall.svc.router.ResponseCode;

/**
 * Rollcall's own way for a server to move records exactly, whatever their layout. With this format buffer, the record buffer is a checksum
 * of the FDT and then the compressed record, with its large objects inside.
 */
public final class WholeRecords {
    public static final String FORMAT = "*WHOLE.";
    /** The option 2 with which LF gives the FDT's source. */
    public static final char SOURCE_OPTION = 'T';

    public static final int MAX_BYTES = Integer.BYTES + RecordCodec.MAX_BYTES;

    private final Fdt fdt;
    private final int checksum;

    public WholeRecords(Fdt fdt) {
        this.fdt = fdt;
        checksum = fdt.toString().hashCode();
    }

    public Fdt fdt() {
        return fdt;
    }

    /** For a record that has all its values in itself; response 49 if it is too long. */
    public byte[] pack(FileRecord record) {
        byte[] compressed = RecordCodec.compress(record);
        return ByteBuffer.allocate(Integer.BYTES + compressed.length)
                .putInt(checksum)
                .put(compressed)
                .array();
    }

    /** Response 41 if it has been packed under another layout. */
    public FileRecord unpack(byte[] packed) {
        if (packed.length < Integer.BYTES || ByteBuffer.wrap(packed).getInt() != checksum) {
            throw new ResponseException(ResponseCode.FORMAT_MISFIT);
        }
        return RecordCodec.expand(fdt, Arrays.copyOfRange(packed, Integer.BYTES, packed.length));
    }

    /** For a record as it is stored, which stays as it is. */
    public byte[] read(FileRecord stored, LargeValues large) {
        FileRecord copy = fdt.hasLargeObjects() ? RecordCodec.expand(fdt, RecordCodec.compress(stored)) : stored;
        long[] bytes = {0};
        copy.replaceLarge(value -> {
            bytes[0] += LargeValues.lengthOf(value);
            if (bytes[0] > RecordCodec.MAX_BYTES) {
                throw new ResponseException(ResponseCode.RECORD_TOO_LONG);
            }
            return large.read(value, 0, LargeValues.lengthOf(value));
        });
        return pack(copy);
    }

    /** Gives a record that is to be stored the packed values. */
    public void apply(byte[] packed, FileRecord record, LargeValues large) {
        record.takeValuesOf(unpack(packed));
        large.moveOut(record);
    }
}
