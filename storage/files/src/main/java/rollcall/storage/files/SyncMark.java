package rollcall.storage.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * Records how far the newest log of a directory has been synced, in a small file beside it. The file is overwritten after each
 * sync of the log, and is not synced itself. So it is exact after a kill. After a power cut it may say too little, but never too much.
 *
 * <p>The file has a header, the log's name in {@value #NAME_BYTES} bytes, the offset and a checksum. Later logs have higher names.
 */
final class SyncMark implements Closeable {
    private static final FormatHeader FORMAT = new FormatHeader("RCSY", 1);
    private static final String FILE = "SYNCED";
    private static final int NAME_BYTES = 44;
    private static final int LENGTH = FORMAT.length() + NAME_BYTES + Long.BYTES + Integer.BYTES;

    private final DiskFile file;
    private final byte[] name;

    private SyncMark(DiskFile file, Path log) {
        this.file = file;
        name = nameOf(log);
    }

    private static byte[] nameOf(Path log) {
        return Arrays.copyOf(String.valueOf(log.getFileName()).getBytes(UTF_8), NAME_BYTES);
    }

    /** The offset up to which a log is known to have been on disk. Empty if there is no mark, or if it is for a later log. */
    static OptionalLong of(Path log) throws IOException {
        Path path = log.resolveSibling(FILE);
        if (!Files.isRegularFile(path) || Files.size(path) != LENGTH) {
            return OptionalLong.empty();
        }
        ByteBuffer mark;
        try (InputStream in = new FileInputStream(path.toFile())) {
            mark = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(LENGTH), LENGTH));
        }
        if (mark.getInt(LENGTH - Integer.BYTES) != checksumOf(mark) || !FORMAT.read(mark, path)) {
            return OptionalLong.empty();
        }
        byte[] marked = new byte[NAME_BYTES];
        mark.get(marked);
        int order = Arrays.compareUnsigned(marked, nameOf(log));
        return order > 0 ? OptionalLong.empty() : OptionalLong.of(order == 0 ? mark.getLong() : 0);
    }

    private static int checksumOf(ByteBuffer mark) {
        return Checksums.of(mark.slice(0, LENGTH - Integer.BYTES));
    }

    /** Opens the mark for a log that is about to be cut to a length. On return, the mark on disk claims no more than that. */
    static SyncMark open(Disk disk, Path log, long length) throws IOException {
        OptionalLong known = of(log);
        SyncMark mark = new SyncMark(disk.open(log.resolveSibling(FILE)), log);
        try {
            if (known.isEmpty() || known.getAsLong() > length) {
                mark.write(Math.min(known.orElse(0), length));
                mark.file.truncate(LENGTH);
                mark.file.sync();
            }
            // Whoever begins a log syncs the directory for that.
            if (known.isEmpty() && length > 0) {
                disk.syncDirectory(Disk.directoryOf(log));
            }
            return mark;
        } catch (IOException e) {
            mark.close();
            throw e;
        }
    }

    private void write(long offset) throws IOException {
        byte[] bytes = new byte[LENGTH];
        ByteBuffer mark = ByteBuffer.wrap(bytes).put(FORMAT.toBytes()).put(name).putLong(offset);
        mark.putInt(checksumOf(mark));
        file.overwrite(bytes);
    }

    void advance(long offset) {
        try {
            write(offset);
        } catch (IOException e) {
            // The log is on disk all the same, and a mark that says too little is still true.
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
