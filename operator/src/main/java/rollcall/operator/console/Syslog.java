package rollcall.operator.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** The hardcopy log. When it is full it becomes {@code SYSLOG.1}, and a new one begins. Guarded by its console. */
public final class Syslog implements AutoCloseable {
    private static final long MAX_BYTES = 64 << 20;
    private static final int TEXT_COLUMN = 56;
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyDDD HH:mm:ss.SS", Locale.ROOT);

    private final Path file;
    private final String systemName;
    // A stream, not a channel: interrupting a cancelled program while it writes would close a channel for good.
    private FileOutputStream out;
    private long size;
    private int multiLineId;

    public Syslog(Path file, String systemName) throws IOException {
        this.file = file;
        this.systemName = systemName;
        out = new FileOutputStream(file.toFile(), true);
        size = Files.size(file);
    }

    void write(LogEntry entry) throws IOException {
        if (size >= MAX_BYTES) {
            switchFile();
        }
        byte[] bytes = format(entry).getBytes(UTF_8);
        out.write(bytes);
        size += bytes.length;
    }

    private void switchFile() throws IOException {
        if (Files.exists(file)) {
            Files.move(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
        }
        out.close();
        out = new FileOutputStream(file.toFile(), true);
        size = 0;
    }

    private String format(LogEntry entry) {
        List<String> lines = entry.lines();
        char type = lines.size() > 1 ? 'M' : 'N';
        String prefix = switch (entry.kind()) {
            case MESSAGE -> type + " 4000000";
            case PROMPT -> "W 8000000";
            case COMMAND -> type + "C0000000";
            case RESPONSE -> type + "R0000000";
        };
        StringBuilder text = new StringBuilder("%s %-8s %s %-8s 00000000  %s\n"
                .formatted(prefix, systemName, STAMP.format(entry.time()), entry.ident(), lines.get(0)));
        if (lines.size() > 1) {
            multiLineId = multiLineId % 999 + 1;
        }
        for (int i = 1; i < lines.size(); i++) {
            String start =
                    "%c%c%40s%03d".formatted(i == lines.size() - 1 ? 'E' : 'D', prefix.charAt(1), "", multiLineId);
            text.append(start)
                    .append(" ".repeat(TEXT_COLUMN - start.length()))
                    .append(lines.get(i))
                    .append('\n');
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
