package rollcall.storage.files;

import static rollcall.storage.files.FileMessages.RCL0202;
import static rollcall.storage.files.Frames.FRAME_BYTES;
import static rollcall.storage.files.Frames.HEADER_BYTES;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import rollcall.operator.message.NoticeException;

/**
 * Reads {@linkplain Frames framed logs}. A power cut can tear, or leave holes in, what had not been synced. So where a {@link SyncMark}
 * says how far a file was synced, a bad record before that point is damage, and one after it ends the log. Without a mark, a bad record
 * is damage only if a good one follows it. In a stream, which is a copy, every bad record is damage unless it is cut short.
 */
public final class LogReader {

    /** Why reading has stopped. */
    private enum Stop {
        NOT_WANTED,
        END,
        /** Something other than a record lies at the position: noise, damage or the header of another log. */
        NO_RECORD
    }

    private final InputStream in;

    /** The length of a file when reading began, since a writer may still be appending. */
    private final long size;

    private final ByteBuffer head = ByteBuffer.allocate(HEADER_BYTES);
    private long position;

    private LogReader(InputStream source, long size) {
        in = new BufferedInputStream(source, 64 << 10);
        this.size = size;
    }

    /**
     * Hands over the bodies of the records of a file from an offset on, and returns the offset after the last whole record.
     *
     * @throws NoticeException if the log is missing, damaged or of a newer format
     */
    public static long replay(FormatHeader header, Path file, long offset, Consumer<ByteBuffer> records)
            throws IOException {
        return replayWhile(header, file, offset, body -> {
            records.accept(body);
            return true;
        });
    }

    /** Like {@link #replay}, but stops at the first record that is not wanted, and then returns the offset of that record. */
    public static long replayWhile(FormatHeader header, Path file, long offset, Predicate<ByteBuffer> wanted)
            throws IOException {
        // The mark is read first, since a writer moves it on only after the file has grown.
        OptionalLong synced = SyncMark.of(file);
        long size = Files.exists(file) ? Files.size(file) : -1;
        if (size < Math.max(offset, synced.orElse(HEADER_BYTES))) {
            throw damaged(file, Math.max(size, 0));
        }
        try (InputStream in = Files.newInputStream(file)) {
            LogReader log = new LogReader(in, size);
            if (!log.readHead() || !log.acceptHeader(header, file)) {
                if (offset > 0 || synced.orElse(HEADER_BYTES) > 0) {
                    throw damaged(file, 0);
                }
                return 0;
            }
            log.skipTo(Math.max(offset, HEADER_BYTES));
            Stop stop = log.readRecords(wanted);
            if (synced.isPresent()
                    ? stop != Stop.NOT_WANTED && log.position < synced.getAsLong()
                    : stop == Stop.NO_RECORD && hasRecordAfter(file, log.position, size)) {
                throw damaged(file, log.position);
            }
            return log.position;
        }
    }

    /** Like {@link #replayWhile}, but takes the first damage for the end. Empty if the file has no good header, or ends before the offset. */
    public static OptionalLong salvage(FormatHeader header, Path file, long offset, Predicate<ByteBuffer> wanted)
            throws IOException {
        if (!Files.exists(file) || Files.size(file) < offset) {
            return OptionalLong.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            LogReader log = new LogReader(in, Files.size(file));
            if (!log.readHead() || !log.acceptHeader(header, file)) {
                return OptionalLong.empty();
            }
            log.skipTo(Math.max(offset, HEADER_BYTES));
            log.readRecords(wanted);
            return OptionalLong.of(log.position);
        }
    }

    /** Whether {@link #replay} from an offset would find damage. */
    public static boolean isDamagedFrom(FormatHeader header, Path file, long offset) throws IOException {
        try {
            replay(header, file, offset, body -> {});
            return false;
        } catch (NoticeException e) {
            return true;
        }
    }

    /**
     * Hands over the bodies of the records of a stream while they are wanted. The stream may have several logs, one after the other.
     *
     * @param label what a message calls the stream
     * @throws NoticeException if a log is damaged or of a newer format
     */
    public static void replayStream(FormatHeader header, InputStream in, String label, Predicate<ByteBuffer> wanted)
            throws IOException {
        LogReader logs = new LogReader(in, Long.MAX_VALUE);
        for (boolean more = logs.readHead(); more; more = logs.readRecords(wanted) == Stop.NO_RECORD) {
            if (!logs.acceptHeader(header, label)) {
                throw damaged(label, logs.position);
            }
        }
    }

    private static NoticeException damaged(Object source, long offset) {
        return new NoticeException(RCL0202.with(source, offset));
    }

    /** Reads the eight bytes that are a header, or the length of a record with its checksum. Returns false at the end. */
    @SuppressWarnings("ByteBufferBackingArray")
    private boolean readHead() throws IOException {
        return size - position >= HEADER_BYTES && in.readNBytes(head.array(), 0, HEADER_BYTES) == HEADER_BYTES;
    }

    private boolean acceptHeader(FormatHeader header, Object source) {
        boolean accepted = header.read(head.duplicate(), source);
        position += accepted ? HEADER_BYTES : 0;
        return accepted;
    }

    private void skipTo(long offset) throws IOException {
        in.skipNBytes(offset - position);
        position = offset;
    }

    private Stop readRecords(Predicate<ByteBuffer> wanted) throws IOException {
        while (readHead()) {
            int length = head.getInt(0);
            if (!isHeadOfRecord(head.getLong(0)) || length > size - position - FRAME_BYTES) {
                return Stop.NO_RECORD;
            }
            byte[] checksum = in.readNBytes(Integer.BYTES);
            byte[] body = in.readNBytes(length);
            if (body.length < length) {
                return Stop.END;
            } else if (ByteBuffer.wrap(checksum).getInt() != Checksums.of(body)) {
                return Stop.NO_RECORD;
            } else if (!wanted.test(ByteBuffer.wrap(body))) {
                return Stop.NOT_WANTED;
            }
            position += FRAME_BYTES + length;
        }
        return Stop.END;
    }

    private static boolean isHeadOfRecord(long head) {
        int length = (int) (head >>> Integer.SIZE);
        return length > 0 && (int) head == Frames.checksumOf(length);
    }

    /** Looks at every later offset, since the length of the bad record cannot be trusted. */
    private static boolean hasRecordAfter(Path file, long bad, long size) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 64 << 10)) {
            in.skipNBytes(bad);
            long window = 0;
            for (long end = bad + 1; end <= size; end++) {
                window = window << Byte.SIZE | (in.read() & 0xFF);
                long start = end - Long.BYTES;
                if (start > bad && isHeadOfRecord(window) && hasRecordAt(file, start, size)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean hasRecordAt(Path file, long offset, long size) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            LogReader log = new LogReader(in, size);
            log.skipTo(offset);
            return log.readRecords(body -> false) == Stop.NOT_WANTED;
        }
    }
}
