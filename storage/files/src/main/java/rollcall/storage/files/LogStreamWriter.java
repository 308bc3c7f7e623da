package rollcall.storage.files;

import java.io.IOException;
import java.io.OutputStream;

/** Writes a {@linkplain Frames framed log} to a stream, such as a copy of some records in a data set. The caller closes the stream. */
public final class LogStreamWriter {
    private final OutputStream out;
    private long bytes = Frames.HEADER_BYTES;

    public LogStreamWriter(FormatHeader header, OutputStream out) throws IOException {
        this.out = out;
        out.write(header.toBytes());
    }

    public void append(byte[] body) throws IOException {
        out.write(Frames.frameOf(body));
        out.write(body);
        bytes += Frames.FRAME_BYTES + body.length;
    }

    public long bytes() {
        return bytes;
    }
}
