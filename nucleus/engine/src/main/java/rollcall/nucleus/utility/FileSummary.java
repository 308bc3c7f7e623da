package rollcall.nucleus.utility;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.record.FileNumbers;
import rollcall.nucleus.store.StoredFile;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * What the catalogue knows of a file.
 *
 * @param topIsn the highest that was ever used
 * @param lastSegment the highest number that a segment of a large object has had
 * @param entries for each descriptor, how many its list has
 */
public record FileSummary(
        int number,
        Fdt fdt,
        Instant defined,
        long records,
        long topIsn,
        long lastSegment,
        long dataBytes,
        List<Long> entries) {
    static void write(Encoder body, StoredFile file) {
        body.putInt(file.number())
                .putText(file.fdt().toString())
                .putTime(file.defined())
                .putLong(file.recordCount())
                .putLong(file.topIsn())
                .putLong(file.lastSegment())
                .putLong(file.dataBytes())
                .putAll(
                        file.fdt().descriptors(),
                        (out, descriptor) -> out.putLong(file.list(descriptor).size()));
    }

    static FileSummary read(ByteBuffer in) {
        return new FileSummary(
                in.getInt(),
                FdtParser.parse(Decoder.text(in)),
                Decoder.time(in),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                Decoder.all(in, ByteBuffer::getLong));
    }

    /** Whether this is a file of the users, and not the one in which the nucleus keeps ET data. */
    public boolean isUsers() {
        return number != FileNumbers.ET_DATA;
    }
}
