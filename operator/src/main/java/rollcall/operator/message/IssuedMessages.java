package rollcall.operator.message;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Leaves an empty file for each message that is put into words, in the folder that the system property {@code rollcall.issued} names.
 * The build uses it to find the messages that no test provokes. Without the property it does nothing. Thread-safe.
 */
final class IssuedMessages {
    private static final @Nullable String FOLDER = System.getProperty("rollcall.issued");
    private static final Set<String> NOTED = ConcurrentHashMap.newKeySet();

    private IssuedMessages() {}

    static void note(String id) {
        if (FOLDER != null && id.matches("[-$A-Z0-9]+") && NOTED.add(id)) {
            try {
                // Not a channel, which would fail on an interrupted thread.
                Files.createDirectories(Path.of(FOLDER)).resolve(id).toFile().createNewFile();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
