package rollcall.products.review;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.products.report.BatchPass;
import rollcall.products.report.ReportOptions;
import rollcall.storage.files.LogStreamWriter;

/** The files to which one report logs, in turn. Each is a command log that the batch reads. */
final class ReviewLog implements AutoCloseable {
    private final List<Path> files;
    private final long maxBytes;
    private final String parts;
    private int current;
    private OutputStream out;
    private LogStreamWriter stream;

    /** Begins behind the one that was written last. */
    ReviewLog(Path home, ReportOptions options) throws IOException {
        files = IntStream.rangeClosed(1, options.number(ReviewOptions.NUMLOGS))
                .mapToObj(number -> home.resolve(BatchPass.numbered(options.text(ReviewOptions.LOGFILE), number)))
                .toList();
        maxBytes = options.number(ReviewOptions.LOGSIZE) * 1024L;
        parts = ReviewOptions.loggedParts(options);
        FileTime latest = FileTime.fromMillis(0);
        for (int i = 0; i < files.size(); i++) {
            if (Files.isRegularFile(files.get(i))
                    && Files.getLastModifiedTime(files.get(i)).compareTo(latest) >= 0) {
                latest = Files.getLastModifiedTime(files.get(i));
                current = (i + 1) % files.size();
            }
        }
        out = open(files.get(current));
        stream = new LogStreamWriter(LogKind.COMMAND.header(), out);
    }

    private static OutputStream open(Path file) throws IOException {
        return new BufferedOutputStream(new FileOutputStream(file.toFile()), 64 << 10);
    }

    void add(LoggedCommand record) throws IOException {
        if (stream.bytes() >= maxBytes) {
            out.close();
            current = (current + 1) % files.size();
            out = open(files.get(current));
            stream = new LogStreamWriter(LogKind.COMMAND.header(), out);
        }
        stream.append(record.encode(parts));
    }

    void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
