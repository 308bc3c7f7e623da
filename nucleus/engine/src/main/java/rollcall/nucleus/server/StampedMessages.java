package rollcall.nucleus.server;

import static rollcall.nucleus.server.NucleusMessages.ADAN41;
import static rollcall.nucleus.server.NucleusMessages.ADAN43;
import static rollcall.nucleus.server.NucleusMessages.ADAN44;

import java.time.Clock;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;

/** Puts the database id, date and time in front of the nucleus's messages. */
record StampedMessages(int databaseId, Clock clock) implements Verbs.Refusals {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    Notice notice(Message message, Object... values) {
        String prefix = "%05d %s".formatted(databaseId, STAMP.format(LocalDateTime.now(clock)));
        return message.with(Stream.concat(Stream.of(prefix), Stream.of(values)).toArray());
    }

    /** Adds a verb that prints a table, each line under the id of {@code message}. */
    void addDisplay(Verbs verbs, String syntax, String purpose, Message message, Function<CommandText, Table> display) {
        verbs.add(
                syntax,
                purpose,
                (command, response) ->
                        display.apply(command).lines().forEach(line -> response.wto(notice(message, line))));
    }

    /** Answers that a command was carried out, or else why not. */
    void report(boolean done, String otherwise, Response response) {
        if (done) {
            response.wto(notice(ADAN41));
        } else {
            response.reject(notice(ADAN44, otherwise));
        }
    }

    @Override
    public Notice unknownVerb(String verb) {
        return notice(ADAN43, verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return notice(ADAN43, command.loggable());
    }
}
