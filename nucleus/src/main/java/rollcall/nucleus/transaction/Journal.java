package rollcall.nucleus.transaction;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import rollcall.nucleus.log.LogReader;
import rollcall.nucleus.log.LogRecord;
import rollcall.nucleus.log.ProtectionLog;
import rollcall.nucleus.store.Checkpoint;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.store.StoredFile;

/** The series of protection logs of one database. A failure to write is an {@link UncheckedIOException}, and final. */
final class Journal implements AutoCloseable {
    private final Path directory;
    private final LogPolicy policy;
    private ProtectionLog log;
    long records;
    long syncs;

    private Journal(Path directory, LogPolicy policy, ProtectionLog log) {
        this.directory = directory;
        this.policy = policy;
        this.log = log;
    }

    /** Hands over what was logged since the checkpoint, and goes on behind it. */
    static Journal open(
            Path directory, LogPolicy policy, Checkpoint checkpoint, Store store, Consumer<LogRecord> replay)
            throws IOException {
        Files.createDirectories(directory);
        Path file = ProtectionLog.path(directory, checkpoint.log());
        if (checkpoint.clean() && !Files.exists(file)) {
            Journal journal = new Journal(directory, policy, ProtectionLog.create(directory, checkpoint.log() + 1));
            store.files().forEach(journal::describe);
            return journal;
        }
        long end = LogReader.replay(file, checkpoint.offset(), replay);
        return new Journal(directory, policy, ProtectionLog.resume(directory, checkpoint.log(), end));
    }

    void append(LogRecord record) {
        records++;
        unchecked(() -> log.append(record));
    }

    void describe(StoredFile file) {
        append(new LogRecord.Layout(file.number(), file.fdt().toString()));
    }

    void sync() {
        unchecked(() -> syncs += log.sync() ? 1 : 0);
    }

    int number() {
        return log.number();
    }

    long offset() {
        return log.offset();
    }

    boolean isFull() {
        return log.offset() >= policy.switchBytes();
    }

    /** Begins the next log. A checkpoint must follow before anything else is appended. */
    void switchLog(Store store) {
        sync();
        unchecked(() -> {
            log.close();
            log = ProtectionLog.create(directory, log.number() + 1);
        });
        store.files().forEach(this::describe);
    }

    /** Call it after a checkpoint, when no restart needs the older logs. */
    void deleteOldLogs() {
        unchecked(() -> {
            int number = log.number() - policy.kept();
            while (number > 0 && Files.deleteIfExists(ProtectionLog.path(directory, number))) {
                number--;
            }
        });
    }

    private interface LogAction {
        void run() throws IOException;
    }

    private static void unchecked(LogAction action) {
        try {
            action.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        unchecked(log::close);
    }
}
