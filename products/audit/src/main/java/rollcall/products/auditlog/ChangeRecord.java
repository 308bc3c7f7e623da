package rollcall.products.auditlog;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/**
 * One record of the log that ADARPE reads: a change, an initial state, or the end of a transaction.
 *
 * @param before this and the next are record buffers, as the subscription's format buffer has made them; empty where there is no image
 */
public record ChangeRecord(String destination, AuditEntry entry, Optional<byte[]> before, Optional<byte[]> after) {
    public byte[] encode() {
        return new Encoder()
                .putText(destination)
                .putBytes(entry.toJson())
                .putImage(before)
                .putImage(after)
                .toBytes();
    }

    public static ChangeRecord decode(ByteBuffer in) throws IOException {
        return new ChangeRecord(
                Decoder.text(in), AuditEntry.parse(Decoder.bytes(in)), Decoder.image(in), Decoder.image(in));
    }
}
