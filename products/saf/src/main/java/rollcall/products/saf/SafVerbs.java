package rollcall.products.saf;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.products.saf.SafMessages.RCL0504;

import java.io.IOException;
import java.util.List;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Value;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.Notice;

/** The operator commands of the security server. */
final class SafVerbs implements Verbs.Refusals {
    private SafVerbs() {}

    static Verbs of(SafSecurity security) {
        Kernel kernel = security.kernel;
        Verbs verbs = new Verbs(new SafVerbs());
        verbs.add("SHELP", "List these commands", (command, response) -> verbs.run("HELP", response));
        verbs.addDisplay("SPARM", "Show the parameters", RCL0504, security::parameters);
        verbs.add("SSTAT", "Show the statistics", (command, response) -> {
            response.table(RCL0504, kernel.withUsers(users -> users.all.display()));
            response.table(RCL0504, kernel.caches());
        });
        verbs.addDisplay("SUSERS", "List the active users", RCL0504, () -> kernel.withUsers(ActiveUsers::display));
        verbs.add(
                "SUSTAT user",
                "Show one user's statistics",
                (command, response) -> response.table(
                        RCL0504,
                        kernel.withUsers(users -> users.find(command.rest())
                                .orElseThrow(() -> notActive(command))
                                .counts
                                .display())));
        verbs.add("SLOGOFF user", "Forget one user's cached checks", (command, response) -> {
            if (!kernel.logOff(command.rest())) {
                throw notActive(command);
            }
            response.wto(RCL0504.with(command.rest() + " is logged off"));
        });
        verbs.add(
                "STRACE[ n]",
                "Show the trace; or trace nothing (0), violations (1), successes (2) or both (3)",
                (command, response) -> {
                    if (command.rest().isEmpty()) {
                        response.table(RCL0504, kernel.withTrace(Trace::display));
                    } else {
                        int level = new Value.Word(command.rest()).number(0, 3, "the level");
                        response.wto(
                                RCL0504.with("The trace level is " + kernel.withTrace(trace -> trace.setLevel(level))));
                    }
                });
        for (String name : List.of("SREST", "SNEWCOPY")) {
            verbs.add(
                    name,
                    "Read the members and the repository again, and empty all caches",
                    (command, response) -> restart(security, response));
        }
        verbs.addSpelledOut(
                "SSHUT",
                "End the job that the server runs in",
                (command, response) -> security.host().ifPresent(task -> task.stop(response)));
        return verbs;
    }

    private static BadValueException notActive(CommandText command) {
        return new BadValueException("SUSERS shows no user " + command.rest());
    }

    private static void restart(SafSecurity security, Response response) {
        try {
            security.restart(warning -> response.wto(RCL0005.with(warning)));
            response.wto(RCL0504.with("The security server has been restarted"));
        } catch (IOException | InputException e) {
            throw new BadValueException(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Notice unknownVerb(String verb) {
        return RCL0504.with("Invalid command: " + verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return RCL0504.with("Not done: " + command.verb() + " " + command.rest());
    }
}
