package rollcall.operator.remote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import rollcall.operator.access.Identity;
import rollcall.operator.cards.Deck;
import rollcall.operator.cards.InputException;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Frame;

/** Enters commands at a system that runs in another process. For one thread. */
public final class RemoteConsole implements AutoCloseable {
    private final Path runDirectory;
    private final Connection connection;
    private Optional<Identity> user = Optional.empty();

    private RemoteConsole(Path runDirectory, Connection connection) {
        this.runDirectory = runDirectory;
        this.connection = connection;
    }

    /** Connects to a system's console; empty if the system is not running. */
    public static Optional<RemoteConsole> connect(Path runDirectory) throws IOException {
        return Connection.open(runDirectory, ConsoleServices.COMMANDS)
                .map(connection -> new RemoteConsole(runDirectory, connection));
    }

    /** From now on this console has the rights of a user, whose identity the caller has checked. */
    public void actAs(Identity id) {
        user = Optional.of(id);
    }

    /** Hands over the whole response, and returns false if the command was rejected. */
    public boolean issue(String command, Consumer<String> lines) throws IOException {
        connection.send(
                user.isEmpty() ? ConsoleServices.COMMAND : ConsoleServices.USERS_COMMAND,
                user.map(id -> id.encode() + " ").orElse("") + command);
        Frame frame = connection.receive();
        for (; frame.type() == ConsoleServices.LINE; frame = connection.receive()) {
            lines.accept(frame.text());
        }
        return frame.type() == ConsoleServices.DONE;
    }

    /**
     * Enters the commands of a script, which is read like any deck; an asterisk starts a comment. Returns false if any was
     * rejected.
     */
    public boolean issueAll(InputStream script, Consumer<String> lines) throws IOException {
        AtomicBoolean accepted = new AtomicBoolean(true);
        Deck.readWhile(script, "standard input", card -> {
            String command = card.text().strip();
            if (!command.isEmpty() && !command.startsWith("*") && !isFarewell(command)) {
                try {
                    accepted.compareAndSet(true, issue(command, lines));
                } catch (IOException e) {
                    throw new InputException(card.where(), "the system has ended before it answered this command");
                }
            }
            return !isFarewell(command);
        });
        return accepted.get();
    }

    public static boolean isFarewell(String line) {
        return line.equalsIgnoreCase("EXIT") || line.equalsIgnoreCase("QUIT");
    }

    public List<String> completions() throws IOException {
        connection.send(ConsoleServices.COMPLETIONS, "");
        return connection.receive().text().lines().toList();
    }

    /** A connection on which each frame is a message that no command asked for. */
    public Optional<Connection> openLog() throws IOException {
        Optional<Connection> log =
                Connection.open(runDirectory, user.isEmpty() ? ConsoleServices.LOG : ConsoleServices.USERS_LOG);
        if (log.isPresent() && user.isPresent()) {
            log.get().send(ConsoleServices.LINE, user.get().encode());
        }
        return log;
    }

    @Override
    public void close() {
        connection.close();
    }
}
