package rollcall.products.auditlog;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** One file of the audit log, as JSON Lines. It is named by the number of its first entry. */
record Segment(Path directory, long first) {
    private static final String SUFFIX = ".alog";

    /** Gets each line, without its end, and returns whether to go on. */
    interface Lines {
        boolean take(long offset, byte[] line) throws IOException;
    }

    static List<Segment> allIn(Path directory) {
        return Stream.of(Objects.requireNonNullElse(directory.toFile().list(), new String[0]))
                .filter(name -> name.matches("[0-9]{12}\\" + SUFFIX))
                .sorted()
                .map(name -> new Segment(directory, Long.parseLong(name.replace(SUFFIX, ""))))
                .toList();
    }

    Path file() {
        return directory.resolve(String.format(Locale.ROOT, "%012d", first) + SUFFIX);
    }

    Path indexFile() {
        return directory.resolve(String.format(Locale.ROOT, "%012d.index", first));
    }

    /** Reads the lines that begin in a range. Returns false if they were not all wanted. */
    boolean read(long from, long to, Lines lines) throws IOException {
        try (FileChannel channel = FileChannel.open(file())) {
            return read(channel, from, to, lines);
        }
    }

    static boolean read(FileChannel channel, long from, long to, Lines lines) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate((int) Math.max(4096, Math.min(to - from, 256 << 10)));
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long start = from;
        for (long position = from;
                start < to && channel.read(buffer.clear(), position) > 0;
                position += buffer.position()) {
            int done = 0;
            for (int i = 0; i < buffer.position() && start < to; i++) {
                if (buffer.array()[i] == '\n') {
                    line.write(buffer.array(), done, i - done);
                    if (!lines.take(start, line.toByteArray())) {
                        return false;
                    }
                    line.reset();
                    done = i + 1;
                    start = position + done;
                }
            }
            line.write(buffer.array(), done, buffer.position() - done);
        }
        // A last line without its end is shown, so that a check finds it.
        return start >= to || line.size() == 0 || lines.take(start, line.toByteArray());
    }

    AuditEntry parse(long offset, byte[] line) {
        try {
            return AuditEntry.parse(line);
        } catch (IOException e) {
            throw new InputException(
                    Location.of(file().toString()),
                    "the line at offset " + offset + " is damaged; audit verify tells more");
        }
    }
}
