package rollcall.nucleus.utility;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.nucleus.exchange.ArchiveWriter;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * Where a restored database stands in the protection logs.
 *
 * @param files those that were restored; none for the whole database
 * @param done how many log records after the save's mark have been regenerated
 */
record RestorePoint(ArchiveWriter.SaveHeader save, List<Integer> files, long done) {
    static Optional<RestorePoint> of(UtilityPort port) throws IOException {
        ByteBuffer answer = port.ask(Requests.RESTORE_POINT, new Encoder());
        ByteBuffer in = ByteBuffer.wrap(Decoder.bytes(answer));
        ByteBuffer progress = ByteBuffer.wrap(Decoder.bytes(answer));
        return in.hasRemaining()
                ? Optional.of(new RestorePoint(
                        ArchiveWriter.SaveHeader.read(in),
                        Decoder.all(in, ByteBuffer::getInt),
                        progress.hasRemaining() ? progress.getLong() : in.getLong()))
                : Optional.empty();
    }

    byte[] encode() {
        return save.encode().putAll(files, Encoder::putInt).putLong(done).toBytes();
    }

    /** Files that come from one save, one after the other, are regenerated together. */
    RestorePoint joining(Optional<RestorePoint> earlier) {
        return earlier.filter(other -> other.save.equals(save) && other.done == 0 && !files.isEmpty())
                .map(other -> new RestorePoint(
                        save,
                        other.files.isEmpty()
                                ? other.files
                                : Stream.concat(other.files.stream(), files.stream())
                                        .distinct()
                                        .sorted()
                                        .toList(),
                        0))
                .orElse(this);
    }

    boolean covers(int file) {
        return files.isEmpty() || files.contains(file);
    }
}
