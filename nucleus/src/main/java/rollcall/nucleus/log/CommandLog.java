package rollcall.nucleus.log;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.svc.router.Call;
import rollcall.svc.router.CallBuffer;

/** The series of command logs of one database. It is never synced, and a failure to write only switches it off. */
public final class CommandLog implements AutoCloseable {
    /** Additions 3 and 4 of the control block, which carry a password and a cipher code. */
    private static final int SECRETS = 68;

    private static final int SECRET_BYTES = 16;

    private final Path database;
    private final LogPolicy policy;
    private final Clock clock;
    private final Consumer<IOException> failures;
    private @Nullable LogFile log;
    private String types = "";

    public CommandLog(Path database, LogPolicy policy, Clock clock, Consumer<IOException> failures) {
        this.database = database;
        this.policy = policy;
        this.clock = clock;
        this.failures = failures;
    }

    /** @param parts the types of the {@linkplain LoggedCommand.Part parts} to include */
    public void configure(boolean on, String parts) {
        types = parts;
        if (!on) {
            close();
        } else if (log == null) {
            switchLog();
        }
    }

    /** That of the log that is being written; empty if logging is off. */
    public OptionalInt number() {
        return log == null ? OptionalInt.empty() : OptionalInt.of(log.number());
    }

    public void switchLog() {
        close();
        try {
            int number = LogKind.COMMAND.numbers(database).stream().reduce(0, Math::max) + 1;
            log = LogFile.create(LogKind.COMMAND, database, number);
            LogKind.COMMAND.deleteOld(database, number, policy);
        } catch (IOException e) {
            close();
            failures.accept(e);
        }
    }

    /** Call it before the call is completed. */
    public void add(Call call) {
        LogFile current = log;
        if (current != null) {
            ControlBlock block = call.block();
            current.append(new LoggedCommand(
                            clock.instant(),
                            block.commandTime(),
                            call.caller().user(),
                            call.caller().job(),
                            block.command(),
                            block.file(),
                            block.isn(),
                            block.response(),
                            block.subcode(),
                            partsOf(call))
                    .encode());
            if (current.offset() >= policy.switchBytes() && flush()) {
                switchLog();
            }
        }
    }

    private List<LoggedCommand.Part> partsOf(Call call) {
        List<LoggedCommand.Part> parts = new ArrayList<>();
        if (types.indexOf(LoggedCommand.CONTROL_BLOCK) >= 0) {
            byte[] block = new byte[ControlBlock.LENGTH];
            call.block().bytes().get(0, block);
            Arrays.fill(block, SECRETS, SECRETS + SECRET_BYTES, (byte) 0);
            parts.add(new LoggedCommand.Part(LoggedCommand.CONTROL_BLOCK, block));
        }
        for (CallBuffer buffer : call.buffers()) {
            if (buffer.type() != LoggedCommand.CONTROL_BLOCK && types.indexOf(buffer.type()) >= 0) {
                byte[] result = buffer.result();
                parts.add(new LoggedCommand.Part(buffer.type(), result.length > 0 ? result : buffer.content()));
            }
        }
        return parts;
    }

    /** Returns false if that failed. */
    public boolean flush() {
        return write(false);
    }

    private boolean write(boolean last) {
        LogFile current = log;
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
        write(true);
    }
}
