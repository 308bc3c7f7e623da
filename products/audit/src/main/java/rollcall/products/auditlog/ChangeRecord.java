package rollcall.products.auditlog;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import rollcall.storage.files.Body;

/**
 * One record of the log that ADARPE reads: a change, an initial state, or the end of a transaction.
 *
 * @param before this and the next are record buffers, as the subscription's format buffer has made them; empty where there is no image
 */
public record ChangeRecord(String destination, AuditEntry entry, Optional<byte[]> before, Optional<byte[]> after) {
    public byte[] encode() {
        return new Body()
                .putText(destination)
                .putBytes(entry.toJson())
                .putImage(before)
                .putImage(after)
                .toBytes();
    }

    public static ChangeRecord decode(ByteBuffer in) throws IOException {
        return new ChangeRecord(Body.text(in), AuditEntry.parse(Body.bytes(in)), Body.image(in), Body.image(in));
    }
}
