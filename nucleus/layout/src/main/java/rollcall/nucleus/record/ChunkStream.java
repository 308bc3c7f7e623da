package rollcall.nucleus.record;

import java.io.IOException;
import java.io.InputStream;

/** Streams bytes that are fetched in chunks. For one thread. */
public final class ChunkStream extends InputStream {
    /** Gives some of the bytes from an offset on; none at the end. */
    @FunctionalInterface
    public interface Chunks {
        byte[] from(long offset) throws IOException;
    }

    private final Chunks chunks;
    private byte[] chunk = {};
    private int at;
    private long fetched;

    public ChunkStream(Chunks chunks) {
        this.chunks = chunks;
    }

    private boolean hasMore() throws IOException {
        if (at == chunk.length) {
            chunk = chunks.from(fetched);
            fetched += chunk.length;
            at = 0;
        }
        return at < chunk.length;
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? chunk[at++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, chunk.length - at);
        System.arraycopy(chunk, at, into, offset, count);
        at += count;
        return count;
    }
}
