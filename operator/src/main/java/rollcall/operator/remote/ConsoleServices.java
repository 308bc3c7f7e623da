package rollcall.operator.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.console.ConsoleFeed;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.SystemConsole;

/** Offers a system's console on the control channel. */
public final class ConsoleServices {
    static final String COMMANDS = "console.commands";
    static final String LOG = "console.log";
    static final char COMMAND = 'C';
    /** The frame of a command under a user's rights: the id, a blank, and the command. Only the directory's owner can reach the channel. */
    static final char USERS_COMMAND = 'U';

    static final char COMPLETIONS = '?';
    static final char LINE = 'L';
    static final char DONE = 'D';
    static final char REJECTED = 'R';
    private static final Duration RESPONSE_LIMIT = Duration.ofSeconds(60);

    private ConsoleServices() {}

    public static void offer(Services services, SystemConsole console, CommandRouter router) {
        services.offer(COMMANDS, connection -> takeCommands(connection, router));
        services.offer(LOG, connection -> sendLog(connection, console));
    }

    private static void takeCommands(Connection connection, CommandRouter router)
            throws IOException, InterruptedException {
        while (true) {
            Frame request = connection.receive();
            if (request.type() == COMPLETIONS) {
                connection.send(DONE, String.join("\n", router.completions()));
                continue;
            }
            String[] parts = request.text().split(" ", 2);
            Response response = request.type() == USERS_COMMAND
                    ? router.issue(parts[0], Optional.of(parts[0]), parts[parts.length - 1])
                    : router.issue(Response.CONSOLE, request.text());
            try {
                response.collect(RESPONSE_LIMIT, line -> sendLine(connection, line));
            } catch (UncheckedIOException e) {
                return;
            }
            connection.send(response.isRejected() ? REJECTED : DONE, "");
        }
    }

    private static void sendLine(Connection connection, String line) {
        try {
            connection.send(LINE, line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void sendLog(Connection connection, SystemConsole console) throws IOException, InterruptedException {
        ConsoleFeed feed = new ConsoleFeed();
        // A console gets the responses to its own commands on its other connection.
        Consumer<LogEntry> unsolicited = entry -> {
            if (entry.kind() == LogEntry.Kind.MESSAGE || entry.kind() == LogEntry.Kind.PROMPT) {
                feed.accept(entry);
            }
        };
        console.watch(unsolicited);
        try {
            Thread watchdog = new Thread(() -> closeAtEnd(connection, feed), "console-log");
            watchdog.setDaemon(true);
            watchdog.start();
            for (List<String> lines = feed.take(); !lines.isEmpty(); lines = feed.take()) {
                connection.send(LINE, String.join("\n", lines));
            }
        } finally {
            console.unwatch(unsolicited);
        }
    }

    private static void closeAtEnd(Connection connection, ConsoleFeed feed) {
        try (feed) {
            connection.receive();
        } catch (IOException e) {
            // This is the end that was waited for.
        }
    }
}
