package rollcall.nucleus.log;

import static rollcall.storage.files.FileMessages.RCL0201;
import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.Predicate;
import rollcall.operator.message.NoticeException;

/** A log as a stream: a copy of some records, or several logs one behind the other. */
public final class LogStream {
    /** Far above the largest call, so a longer record is damage. */
    private static final int MAX_RECORD_BYTES = 256 << 20;

    private final OutputStream out;
    private long bytes = LogFile.HEADER_BYTES;

    /** Begins to write one. */
    public LogStream(LogKind kind, OutputStream out) throws IOException {
        this.out = out;
        out.write(LogFile.header(kind));
    }

    public void append(byte[] body) throws IOException {
        out.write(LogFile.frame(body));
        out.write(body);
        bytes += LogFile.FRAME_BYTES + body.length;
    }

    public long bytes() {
        return bytes;
    }

    /**
     * Hands over the bodies of the records while they are wanted. A torn last record ends it.
     *
     * @throws NoticeException if it is damaged, or of a newer format
     */
    static void read(LogKind kind, InputStream source, String label, Predicate<ByteBuffer> wanted) throws IOException {
        InputStream in = new BufferedInputStream(source, 64 << 10);
        long position = 0;
        for (byte[] head = in.readNBytes(LogFile.HEADER_BYTES);
                head.length == LogFile.HEADER_BYTES;
                head = in.readNBytes(LogFile.HEADER_BYTES)) {
            int first = ByteBuffer.wrap(head).getInt(0);
            int second = ByteBuffer.wrap(head).getInt(Integer.BYTES);
            if (first == kind.magic) {
                if (second != LogFile.VERSION) {
                    throw new NoticeException(RCL0201.with(label, second, LogFile.VERSION));
                }
                position += LogFile.HEADER_BYTES;
                continue;
            }
            if (position == 0 || first <= 0 || first > MAX_RECORD_BYTES || second != LogFile.checksum(first)) {
                throw new NoticeException(RCL0202.with(label, position));
            }
            byte[] checksum = in.readNBytes(Integer.BYTES);
            byte[] body = in.readNBytes(first);
            if (body.length < first) {
                return;
            }
            if (ByteBuffer.wrap(checksum).getInt() != LogFile.checksum(body)) {
                throw new NoticeException(RCL0202.with(label, position));
            }
            if (!wanted.test(ByteBuffer.wrap(body))) {
                return;
            }
            position += LogFile.FRAME_BYTES + first;
        }
    }
}
