package rollcall.storage.files;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/** A file of a {@link Disk}, open for appending. One thread may sync it while another appends. */
public interface DiskFile extends Closeable {
    long size() throws IOException;

    /** Hands bytes to the operating system, where they survive a kill but not yet a power cut. A failure may leave some of them. */
    void append(byte[] bytes, int offset, int length) throws IOException;

    /** Replaces the first bytes of a file that is no longer than a sector. A power cut leaves the old bytes or the new. */
    void overwrite(byte[] bytes) throws IOException;

    /** Cuts the file to a length, unless it is shorter already. */
    void truncate(long length) throws IOException;

    /** Returns when every earlier append and truncation is on disk. */
    void sync() throws IOException;

    /** A buffered stream that appends to this file. Flush the stream before a sync, and close the file instead of the stream. */
    default OutputStream newStream() {
        return new BufferedOutputStream(
                new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        append(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        append(bytes, offset, length);
                    }
                },
                64 << 10);
    }
}
