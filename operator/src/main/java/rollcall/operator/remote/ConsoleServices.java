package rollcall.operator.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import rollcall.operator.access.Identity;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;
import rollcall.operator.channel.Services;
import rollcall.operator.command.CommandGuard;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.console.ConsoleFeed;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.SystemConsole;

/** Offers a system's console on the control channel. */
public final class ConsoleServices {
    static final String COMMANDS = "console.commands";
    static final String LOG = "console.log";
    /** The log as a user may see it, whose identity is the first frame. */
    static final String USERS_LOG = "console.userlog";

    static final char COMMAND = 'C';
    /** The frame of a command under a user's rights: the identity, a blank, and the command. Only the directory's owner can reach the channel. */
    static final char USERS_COMMAND = 'U';

    static final char COMPLETIONS = '?';
    static final char LINE = 'L';
    static final char DONE = 'D';
    static final char REJECTED = 'R';
    private static final Duration RESPONSE_LIMIT = Duration.ofSeconds(60);

    private ConsoleServices() {}

    public static void offer(Services services, SystemConsole console, CommandRouter router) {
        services.offer(COMMANDS, connection -> takeCommands(connection, router));
        services.offer(
                LOG, connection -> sendLog(connection, console, Identity.named(Response.CONSOLE), CommandGuard.NONE));
        services.offer(
                USERS_LOG,
                connection -> sendLog(
                        connection,
                        console,
                        Identity.decode(connection.receive().text()),
                        router.guard()));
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
                    ? router.issue(
                            Identity.decode(parts[0]).user(),
                            Optional.of(Identity.decode(parts[0])),
                            parts[parts.length - 1])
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

    private static void sendLog(Connection connection, SystemConsole console, Identity user, CommandGuard guard)
            throws IOException, InterruptedException {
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
            UnaryOperator<LogEntry> shown = entry -> entry.shownTo(file -> guard.mayRead(user, file));
            for (List<String> lines = feed.take(shown);
                    !lines.isEmpty() && !guard.hasEnded(user);
                    lines = feed.take(shown)) {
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
