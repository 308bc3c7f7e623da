package rollcall.smarts.tn3270;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rollcall.api.Key;
import rollcall.api.Screen;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.message.Notice;
import rollcall.smarts.terminal.ControlCommand;
import rollcall.smarts.terminal.Output;
import rollcall.smarts.terminal.RunningProgram;
import rollcall.smarts.terminal.TerminalSession;

/** One user, from logon to logoff: turns the session's output into screens, and keys into its input. For one thread. */
final class Conversation {
    private static final List<String> WELCOME = List.of(
            "Enter *PROGRAM data to start a program; *CANCEL or Attn ends it.",
            "*UCTRL shows the system, and *LOGOFF ends the session.");

    /** The terminal. */
    interface Display {
        /** @param unlock whether it is the user's turn */
        void show(Screen screen, boolean unlock);

        /** Output has come, but the turn goes on; {@link #showProgress()} is due in a moment. */
        void outputIsPending();

        /** Any thread may say that {@link #update()} is due. */
        void hasNews();

        void loggedOff(Notice reason);
    }

    private enum Turn {
        SYSTEM,
        /** The user has to turn the page. */
        MORE,
        LINE,
        SCREEN
    }

    private final TerminalSession session;
    private final CommandRouter commands;
    private final Display display;
    private final Pages pages;
    private Turn turn = Turn.SYSTEM;
    /** What ends the system's turn, once the lines before it have been seen. */
    private @Nullable Output end = Output.Ended.NORMALLY;

    private @Nullable Response command;
    private @Nullable Screen formatted;
    private boolean discarding;

    Conversation(TerminalSession session, CommandRouter commands, Display display) {
        this.session = session;
        this.commands = commands;
        this.display = display;
        pages = new Pages(session.device().size());
        WELCOME.forEach(pages::add);
    }

    /** Takes output until the user has to act. What is not taken holds the program back. */
    void update() {
        if (session.isLoggedOff()) {
            discard();
        }
        while (turn != Turn.MORE) {
            Screen next = end instanceof Output.Prompt prompt ? prompt.screen().orElse(null) : null;
            if (pages.hasMore() || (next != null && !pages.isEmpty())) {
                give(Turn.MORE);
            } else if (end != null) {
                formatted = next;
                end = null;
                give(next == null ? Turn.LINE : Turn.SCREEN);
            } else if (!take()) {
                return;
            }
        }
    }

    private boolean take() {
        if (command != null && command.isComplete()) {
            command.takeLines().forEach(pages::add);
            command = null;
            end = Output.Ended.NORMALLY;
            return true;
        }
        Output output = session.take().orElse(null);
        if (output instanceof Output.Closed closed) {
            display.loggedOff(closed.reason());
            return false;
        }
        if (output instanceof Output.Line line) {
            if (!discarding) {
                pages.add(line.text());
                display.outputIsPending();
            }
        } else if (output instanceof Output.Ended ended) {
            ended.message().ifPresent(message -> message.lines().forEach(pages::add));
            discarding = false;
            end = session.isLoggedOff() ? null : output;
        } else if (output != null && !discarding) {
            end = output;
        }
        turn = output == null ? turn : Turn.SYSTEM;
        return output != null;
    }

    private void give(Turn next) {
        turn = next;
        display.show(screen(), true);
    }

    private Screen screen() {
        if (turn == Turn.SCREEN) {
            return requireNonNull(formatted);
        }
        String program = session.program().map(RunningProgram::name).orElse("");
        return pages.screen(
                session.tib().user() + " at " + session.tib().name() + "  " + program,
                switch (turn) {
                    case MORE -> "MORE... Enter goes on, PF3 cancels";
                    case SYSTEM -> "RUNNING... Attn cancels";
                    default -> program.isEmpty() ? "READY" : "INPUT";
                });
    }

    void showProgress() {
        if (turn == Turn.SYSTEM) {
            display.show(screen(), false);
        }
    }

    void accept(Inbound.Keyed keyed) {
        String line = keyed.changed().getOrDefault(Pages.INPUT, "").stripTrailing();
        Key key = keyed.key();
        boolean stops = turn != Turn.SCREEN && (key == Key.PA1 || (turn == Turn.MORE && key == Key.PF3));
        if (stops || keyed.changed().values().stream().anyMatch(TerminalSession::isCancel)) {
            cancel();
        } else if (turn == Turn.SCREEN) {
            began(session.send(screen().reply(key, keyed.changed(), keyed.cursor())));
        } else if (turn == Turn.MORE) {
            pages.turn();
            began(true);
        } else if (turn == Turn.LINE
                && key == Key.ENTER
                && (!line.isBlank() || session.program().isPresent())) {
            pages.clear();
            began(enter(line));
        } else {
            if (key == Key.CLEAR && turn == Turn.LINE) {
                pages.clear();
            }
            display.show(screen(), turn != Turn.SYSTEM);
        }
    }

    private boolean enter(String line) {
        if (!ControlCommand.isOne(session, line)) {
            return session.send(line);
        }
        command = ControlCommand.issue(commands, session, line).orElse(null);
        if (command == null) {
            pages.add(ControlCommand.REFUSAL.headline());
            return false;
        }
        command.whenComplete(display::hasNews);
        return true;
    }

    /** Input that was not taken crossed something from the system, such as a cancel. The user keeps the turn until that is shown. */
    private void began(boolean taken) {
        if (taken) {
            turn = Turn.SYSTEM;
            display.outputIsPending();
        } else {
            display.show(screen(), true);
        }
        update();
    }

    /** Ends the program, if there is one, and drops what it has written. */
    void cancel() {
        boolean over = end instanceof Output.Ended
                || command != null
                || (turn == Turn.LINE && session.program().isEmpty());

        discard();
        if (over) {
            discarding = false;
            end = Output.Ended.NORMALLY;
        } else if (session.program().isPresent()) {
            session.send(TerminalSession.CANCEL);
        }
        update();
    }

    private void discard() {
        pages.clear();
        discarding = true;
        command = null;
        end = null;
        turn = Turn.SYSTEM;
    }

    /** The connection has gone. */
    void drop() {
        session.logOff("its connection was closed");
    }
}
