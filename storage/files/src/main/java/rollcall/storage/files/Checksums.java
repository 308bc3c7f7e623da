package rollcall.storage.files;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The checksum of all stored formats, which is CRC-32C. */
public final class Checksums {
    private Checksums() {}

    public static int of(byte[] content) {
        return of(ByteBuffer.wrap(content));
    }

    /** The checksum of what remains in a buffer, whose position does not move. */
    public static int of(ByteBuffer content) {
        CRC32C crc = new CRC32C();
        crc.update(content.duplicate());
        return (int) crc.getValue();
    }
}
