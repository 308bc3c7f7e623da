package rollcall.products.calls;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiPredicate;
import rollcall.nucleus.log.LogKind;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.record.FileNumbers;

/**
 * The command log as events.
 *
 * @param wanted whether the report with an index is for a record of this kind
 */
public record CommandSource(BiPredicate<Integer, LoggedCommand> wanted) implements LogSource<LoggedCommand> {
    @Override
    public LogKind kind() {
        return LogKind.COMMAND;
    }

    @Override
    public void read(ByteBuffer body, Sink<LoggedCommand> sink) {
        sink.event(LoggedCommand.decode(body.duplicate()), List.of(body));
    }

    @Override
    public boolean concerns(int report, LoggedCommand command) {
        return wanted.test(report, command);
    }

    @Override
    public int databaseOf(LoggedCommand command) {
        return (int) command.number(Slot.DBID);
    }

    @Override
    public int fileOf(LoggedCommand command) {
        return command.command().usesFile() ? (int) command.number(Slot.FILE) : FileNumbers.ET_DATA;
    }

    @Override
    public boolean lacks(LoggedCommand command, char type) {
        return command.lacks(type);
    }
}
