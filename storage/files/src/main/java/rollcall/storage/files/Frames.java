package rollcall.storage.files;

import java.nio.ByteBuffer;

/**
 * The layout of a framed log. A log begins with a {@link FormatHeader} of four letters. Each record is a length, the checksum of that
 * length, the checksum of the body, and the body, which is never empty. Numbers are high byte first.
 */
public final class Frames {
    /** The length of the header of a log, and so the offset of its first record. */
    public static final int HEADER_BYTES = 8;

    /** What a record takes in addition to its body. */
    public static final int FRAME_BYTES = 12;

    private Frames() {}

    /** The bytes in front of a body. */
    static byte[] frameOf(byte[] body) {
        if (body.length == 0) {
            throw new IllegalArgumentException("a log record must not be empty");
        }
        return ByteBuffer.allocate(FRAME_BYTES)
                .putInt(body.length)
                .putInt(checksumOf(body.length))
                .putInt(Checksums.of(body))
                .array();
    }

    static int checksumOf(int length) {
        return Checksums.of(ByteBuffer.allocate(Integer.BYTES).putInt(0, length));
    }
}
