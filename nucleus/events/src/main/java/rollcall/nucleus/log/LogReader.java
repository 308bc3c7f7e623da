package rollcall.nucleus.log;

import static rollcall.storage.files.FileMessages.RCL0201;
import static rollcall.storage.files.FileMessages.RCL0202;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import rollcall.operator.message.NoticeException;

/** Reads one log. A torn last record ends it; a bad record with a good one behind it is damage. */
public final class LogReader {
    private final Path file;
    private final long size;

    private final LogKind kind;

    private LogReader(LogKind kind, Path file) throws IOException {
        this.kind = kind;
        this.file = file;
        size = Files.exists(file) ? Files.size(file) : 0;
    }

    /**
     * Hands over the bodies of the records from an offset on, and returns the offset behind the last whole one.
     *
     * @throws NoticeException if the log is damaged, or of a newer format
     */
    public static long replay(LogKind kind, Path file, long offset, Consumer<ByteBuffer> records) throws IOException {
        return replayWhile(kind, file, offset, body -> {
            records.accept(body);
            return true;
        });
    }

    /** The same, but it ends in front of the first record that is not wanted. */
    public static long replayWhile(LogKind kind, Path file, long offset, Predicate<ByteBuffer> wanted)
            throws IOException {
        return new LogReader(kind, file).replayFrom(Math.max(offset, LogFile.HEADER_BYTES), wanted);
    }

    private long replayFrom(long offset, Predicate<ByteBuffer> wanted) throws IOException {
        if (size < offset) {
            throw new NoticeException(RCL0202.with(file, size));
        }
        try (DataInputStream in = open(0)) {
            checkHeader(in);
            in.skipNBytes(offset - LogFile.HEADER_BYTES);
            long position = offset;
            for (byte[] body = bodyAt(in, position); body != null; body = bodyAt(in, position)) {
                if (!wanted.test(ByteBuffer.wrap(body))) {
                    return position;
                }
                position += LogFile.FRAME_BYTES + body.length;
            }
            if (hasRecordBehind(position)) {
                throw new NoticeException(RCL0202.with(file, position));
            }
            return position;
        }
    }

    private DataInputStream open(long position) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 64 << 10));
        in.skipNBytes(position);
        return in;
    }

    private void checkHeader(DataInputStream in) throws IOException {
        if (in.readInt() != kind.magic) {
            throw new NoticeException(RCL0202.with(file, 0));
        }
        int version = in.readInt();
        if (version != LogFile.VERSION) {
            throw new NoticeException(RCL0201.with(file, version, LogFile.VERSION));
        }
    }

    private byte @Nullable [] bodyAt(DataInputStream in, long position) throws IOException {
        long room = size - position - LogFile.FRAME_BYTES;
        if (room <= 0) {
            return null;
        }
        int length = in.readInt();
        if (in.readInt() != LogFile.checksum(length) || length <= 0 || length > room) {
            return null;
        }
        int checksum = in.readInt();
        byte[] body = in.readNBytes(length);
        return checksum == LogFile.checksum(body) ? body : null;
    }

    /** Looks at every later offset, since the length of the bad record cannot be trusted. */
    private boolean hasRecordBehind(long bad) throws IOException {
        try (DataInputStream in = open(bad)) {
            long window = 0;
            for (long end = bad + 1; end <= size; end++) {
                window = window << 8 | in.readUnsignedByte();
                long start = end - Long.BYTES;
                if (start > bad && (int) window == LogFile.checksum((int) (window >>> 32))) {
                    try (DataInputStream candidate = open(start)) {
                        if (bodyAt(candidate, start) != null) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }
}
