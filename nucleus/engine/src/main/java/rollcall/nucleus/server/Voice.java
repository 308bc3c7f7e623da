package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN43;

import java.time.Clock;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;

/** Puts the database id, date and time in front of the nucleus's messages. */
record Voice(int databaseId, Clock clock) implements Verbs.Refusals {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    Notice say(Message message, Object... values) {
        String prefix = "%05d %s".formatted(databaseId, STAMP.format(LocalDateTime.now(clock)));
        return message.with(Stream.concat(Stream.of(prefix), Stream.of(values)).toArray());
    }

    void show(Message message, Table table, MessageSink to) {
        table.lines().forEach(line -> to.wto(say(message, line)));
    }

    @Override
    public Notice unknownVerb(String verb) {
        return say(ADAN43, verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return say(ADAN43, command.loggable());
    }
}
