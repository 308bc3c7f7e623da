package rollcall.nucleus.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.storage.files.Disk;
import rollcall.storage.files.LogWriter;

/** The series of command logs of one database. It is never synced, and a failure to write only switches it off. */
public final class CommandLog implements AutoCloseable {

    private final Disk disk;
    private final Path database;
    private final LogPolicy policy;

    private final Consumer<IOException> failures;
    private @Nullable LogWriter log;
    private int number;
    private boolean logsCommands;
    private String types = "";
    private @Nullable Supplier<List<LoggedCommand>> totals;

    public CommandLog(Disk disk, Path database, LogPolicy policy, Consumer<IOException> failures) {
        this.disk = disk;
        this.database = database;
        this.policy = policy;
        this.failures = failures;
    }

    /** @param parts the types of the {@linkplain LoggedCommand.Part parts} to include */
    public void configure(boolean on, String parts) {
        logsCommands = on;
        types = parts;
        if (!on && totals == null) {
            close();
        } else if (log == null) {
            switchLog();
        }
    }

    /** Keeps a log open even if commands are not logged, and ends each with what the source has gathered; null ends that. */
    public void takeTotalsFrom(@Nullable Supplier<List<LoggedCommand>> source) {
        writeTotals();
        totals = source;
        configure(logsCommands, types);
    }

    /** Returns how many records there were. */
    public int writeTotals() {
        LogWriter current = log;
        if (current == null || totals == null) {
            return 0;
        }
        List<LoggedCommand> records = totals.get();
        records.forEach(record -> current.append(record.encode()));
        return records.size();
    }

    public boolean logsCommands() {
        return logsCommands && log != null;
    }

    public String types() {
        return types;
    }

    /** The number of the log that is being written; empty if none is. */
    public OptionalInt number() {
        return log == null ? OptionalInt.empty() : OptionalInt.of(number);
    }

    public void switchLog() {
        close();
        try {
            number = LogKind.COMMAND.numbers(database).stream().reduce(0, Math::max) + 1;
            log = LogKind.COMMAND.create(disk, database, number);
            LogKind.COMMAND.deleteOld(disk, database, number, policy);
        } catch (IOException e) {
            close();
            failures.accept(e);
        }
    }

    public void add(LoggedCommand command) {
        if (log != null && logsCommands) {
            log.append(command.encode(types));
        }
    }

    public void switchIfFull() {
        if (log != null && log.end() >= policy.switchBytes() && flush()) {
            switchLog();
        }
    }

    /** Returns false if that failed. */
    public boolean flush() {
        return write(false);
    }

    private boolean write(boolean last) {
        LogWriter current = log;
        if (current == null) {
            return true;
        }
        try {
            boolean failed = true;
            try {
                current.flush();
                failed = false;
            } finally {
                if (last || failed) {
                    log = null;
                    current.close();
                }
            }
            return true;
        } catch (IOException e) {
            failures.accept(e);
            return false;
        }
    }

    @Override
    public void close() {
        writeTotals();
        write(true);
    }
}
