package rollcall.smarts.system;

import java.util.List;
import java.util.regex.Pattern;
import rollcall.smarts.terminal.ControlCommand;
import rollcall.svc.program.DisplayMenu;
import rollcall.svc.program.ProgramCode;
import rollcall.svc.program.SystemSession;

/** {@code *UCTRL}: the system's displays. Only a control terminal may also enter operator commands. */
final class ControlProgram {
    static final String NAME = "UCTRL";

    private static final Pattern SYSTEM_COMMAND =
            Pattern.compile("(?i)([FPSCRD]|MODIFY|STOP|START|REPLY) .*|[0-9]+[, ].*");

    private ControlProgram() {}

    static ProgramCode of(RuntimeDisplays displays) {
        return ProgramCode.of(new DisplayMenu(
                NAME,
                "Control facility",
                displays.all().stream()
                        .map(display -> new DisplayMenu.Display(display.code(), display.title(), display.table()))
                        .toList(),
                "A control terminal may also enter a verb of SMARTS, or any operator command.",
                ControlProgram::command)::run);
    }

    private static List<String> command(String request, SystemSession session) {
        if (!session.terminal().info().isControl()) {
            return ControlCommand.REFUSAL.lines();
        }
        return session.operator()
                .command(
                        SYSTEM_COMMAND.matcher(request).matches()
                                ? request
                                : "F SMARTS," + request.replaceFirst("^;", ""));
    }
}
