package rollcall.products.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rollcall.storage.files.AtomicFile;
import rollcall.storage.files.Disk;
import rollcall.storage.files.FormatHeader;
import rollcall.storage.files.LogReader;
import rollcall.storage.files.LogStreamWriter;
import rollcall.storage.files.LogWriter;

/**
 * The to-do lists that wait for the next activity of their action. Each is a framed log, so a power cut cannot turn a line into one that
 * names another record. For the daemon's task.
 */
final class WaitingLists {
    private static final FormatHeader FORMAT = new FormatHeader("RCTD", 1);

    private final Disk disk;

    /** Where the lists end that have been added to, so that they are not read again for each line. */
    private final Map<Path, Long> ends = new HashMap<>();

    WaitingLists(Disk disk) {
        this.disk = disk;
    }

    /** Returns when the line is on disk. */
    void add(Path list, String line) throws IOException {
        if (!isFramed(list)) {
            frame(list);
        }
        long size = Files.size(list);
        long end = ends.getOrDefault(list, -1L) == size ? size : LogReader.replay(FORMAT, list, 0, any -> {});
        ends.remove(list);
        try (LogWriter log = LogWriter.resume(disk, list, end)) {
            log.append(line.getBytes(UTF_8));
            log.sync();
            ends.put(list, log.end());
        }
    }

    private static boolean isFramed(Path list) throws IOException {
        try (InputStream in = Files.exists(list) ? Files.newInputStream(list) : InputStream.nullInputStream()) {
            return FORMAT.versionIn(ByteBuffer.wrap(in.readNBytes(FORMAT.length())))
                    .isPresent();
        }
    }

    /** Begins a list, with the lines of one that an earlier release has left as plain text. */
    private void frame(Path list) throws IOException {
        try (AtomicFile framed = new AtomicFile(disk, list)) {
            LogStreamWriter log = new LogStreamWriter(FORMAT, framed.stream());
            for (String line : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
                if (!line.isEmpty()) {
                    log.append(line.getBytes(UTF_8));
                }
            }
            framed.commit();
        }
    }

    /** Returns when the list is gone from the disk. */
    static void delete(Disk disk, Path list) throws IOException {
        if (disk.delete(list)) {
            disk.syncDirectory(Disk.directoryOf(list));
        }
    }

    /** Writes the lines of a list as text. */
    static void copy(Path list, OutputStream text) throws IOException {
        if (!isFramed(list)) {
            Files.copy(list, text);
            return;
        }
        try {
            LogReader.replay(FORMAT, list, 0, line -> {
                try {
                    text.write((UTF_8.decode(line) + "\n").getBytes(UTF_8));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
