package rollcall.smarts.terminal;

import static rollcall.smarts.message.SystemMessages.RCL0304;

import java.util.Optional;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.message.Notice;

/** {@code ;verb}: an operator command from a terminal. It needs no task or thread, so it works when those are all taken. */
public final class ControlCommand {
    public static final Notice REFUSAL = RCL0304.with("Command", "this is not a control terminal");

    private ControlCommand() {}

    /** At a program's prompt, such a line is just input. */
    public static boolean isOne(TerminalSession session, String line) {
        return line.startsWith(";") && session.program().isEmpty();
    }

    /** Empty if the terminal may not. */
    public static Optional<Response> issue(CommandRouter commands, TerminalSession session, String line) {
        return session.device().isControl()
                ? Optional.of(commands.issue(
                        session.tib().name(), Optional.of(session.user()), "F SMARTS," + line.substring(1)))
                : Optional.empty();
    }
}
