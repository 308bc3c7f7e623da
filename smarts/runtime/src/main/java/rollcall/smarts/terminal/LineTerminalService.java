package rollcall.smarts.terminal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import rollcall.dispatcher.queue.Doorbell;
import rollcall.operator.channel.Connection;
import rollcall.operator.channel.Service;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.svc.security.Credentials;
import rollcall.svc.security.Security;

/** Serves line-mode terminals over the control channel. */
public final class LineTerminalService implements Service {
    public static final String NAME = "terminal";

    /** From the client, twice: the credentials, and then the terminal's name. */
    static final char LOGON = 'O';

    static final char INPUT = 'I';
    static final char LINE = 'L';
    static final char PROMPT = 'P';
    /** These three carry a message, or nothing. */
    static final char ENDED = 'E';

    static final char FAILED = 'F';
    static final char CLOSED = 'X';
    private static final Duration COMMAND_LIMIT = Duration.ofSeconds(60);

    private final Terminals terminals;
    private final CommandRouter commands;
    private final Security security;

    public LineTerminalService(Terminals terminals, CommandRouter commands, Security security) {
        this.security = security;
        this.terminals = terminals;
        this.commands = commands;
    }

    @Override
    public void serve(Connection connection) throws IOException, InterruptedException {
        Credentials credentials = Credentials.decode(connection.receive().body());
        String name = connection.receive().text();
        Doorbell news = new Doorbell();
        TerminalSession session;
        try {
            session = terminals.logOn(
                    name, security.logOn(credentials, "TERMINAL").require(), ignored -> news.ring());
        } catch (NoticeException e) {
            connection.send(CLOSED, e.notice().toString());
            return;
        }
        Thread writer = new Thread(
                () -> relayOutput(session, news, connection),
                "terminal-" + session.tib().name());
        writer.setDaemon(true);
        writer.start();
        try {
            while (true) {
                enter(session, connection.receive().text(), connection);
            }
        } finally {
            session.logOff("its connection was closed");
            writer.join(1000);
        }
    }

    private void enter(TerminalSession session, String line, Connection connection)
            throws IOException, InterruptedException {
        if (!ControlCommand.isOne(session, line)) {
            // If it is not taken, the client has already been sent whatever ended its turn.
            session.send(line);
            return;
        }
        Response response = ControlCommand.issue(commands, session, line).orElse(null);
        if (response == null) {
            connection.send(FAILED, ControlCommand.REFUSAL.toString());
            return;
        }
        List<String> lines = new ArrayList<>();
        response.collect(COMMAND_LIMIT, lines::add);
        connection.send(LINE, String.join("\n", lines));
        connection.send(response.isRejected() ? FAILED : ENDED, "");
    }

    private static void relayOutput(TerminalSession session, Doorbell news, Connection connection) {
        try {
            while (true) {
                Output output = session.take().orElse(null);
                if (output == null) {
                    news.await(Long.MAX_VALUE);
                } else if (output instanceof Output.Line line) {
                    connection.send(LINE, Notice.withoutControls(line.text().replace("\t", "    ")));
                } else if (output instanceof Output.Ended ended) {
                    connection.send(
                            ended.failed() ? FAILED : ENDED,
                            ended.message().map(Notice::toString).orElse(""));
                } else if (output instanceof Output.Closed closed) {
                    connection.send(CLOSED, closed.reason().toString());
                    return;
                } else {
                    connection.send(PROMPT, "");
                }
            }
        } catch (IOException e) {
            connection.close();
        }
    }
}
