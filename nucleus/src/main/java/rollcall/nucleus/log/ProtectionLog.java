package rollcall.nucleus.log;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Appends to one protection log. Records gather in memory, so that many transactions share one write and one sync. */
public final class ProtectionLog implements AutoCloseable {
    private static final int WRITE_AT_BYTES = 1 << 20;

    private final int number;
    private final FileChannel channel;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private long written;
    private long synced;

    private ProtectionLog(Path directory, int number, long offset) throws IOException {
        this.number = number;
        channel = FileChannel.open(path(directory, number), StandardOpenOption.WRITE, StandardOpenOption.CREATE);
        channel.truncate(offset).position(offset);
        written = offset;
    }

    public static Path path(Path directory, int number) {
        return directory.resolve("%08d.plog".formatted(number));
    }

    /** Goes on behind the last whole record of a log, cutting off a torn one. */
    public static ProtectionLog resume(Path directory, int number, long offset) throws IOException {
        return new ProtectionLog(directory, number, offset);
    }

    /** Begins a log. It counts only once a checkpoint names it. */
    public static ProtectionLog create(Path directory, int number) throws IOException {
        ProtectionLog log = new ProtectionLog(directory, number, 0);
        log.pending.writeBytes(ByteBuffer.allocate(LogFormat.HEADER_BYTES)
                .putInt(LogFormat.MAGIC)
                .putInt(LogFormat.VERSION)
                .array());
        try (FileChannel entries = FileChannel.open(directory)) {
            entries.force(true);
        }
        return log;
    }

    public int number() {
        return number;
    }

    /** Where the next record will lie. */
    public long offset() {
        return written + pending.size();
    }

    public void append(LogRecord record) throws IOException {
        LogFormat.write(record, pending);
        if (pending.size() >= WRITE_AT_BYTES) {
            write();
        }
    }

    /** Returns when everything appended is on disk; false if it was there already. */
    public boolean sync() throws IOException {
        if (synced == offset()) {
            return false;
        }
        write();
        channel.force(false);
        synced = written;
        return true;
    }

    private void write() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(pending.toByteArray());
        pending.reset();
        while (bytes.hasRemaining()) {
            written += channel.write(bytes);
        }
    }

    /** Drops what was not written. */
    @Override
    public void close() throws IOException {
        channel.close();
    }
}
