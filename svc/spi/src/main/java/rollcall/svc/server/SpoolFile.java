package rollcall.svc.server;

import static rollcall.svc.router.RouterMessages.OPC0028;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import rollcall.operator.message.Causes;
import rollcall.operator.message.MessageSink;

/** A print file in {@code spool/}. When it is full it gets the suffix {@code .1}, and a new one begins. */
public final class SpoolFile {
    private static final long MAX_BYTES = 64 << 20;

    private final Path file;

    public SpoolFile(SystemDirectory directory, String name) {
        file = directory.spool().resolve(name);
    }

    public boolean exists() {
        return Files.exists(file);
    }

    /** Returns false, having said why, if it cannot be written. */
    public boolean append(List<String> lines, MessageSink console) {
        try {
            if (exists() && Files.size(file) >= MAX_BYTES) {
                Files.move(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
            }
            Files.write(file, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return true;
        } catch (IOException e) {
            console.wto(OPC0028.with("0004", Causes.of(e)));
            return false;
        }
    }
}
