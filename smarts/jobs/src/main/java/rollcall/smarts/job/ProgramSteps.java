package rollcall.smarts.job;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import rollcall.operator.access.Identity;
import rollcall.smarts.sysparm.ProgramCall;
import rollcall.smarts.terminal.AttachedStep;
import rollcall.smarts.terminal.Output;
import rollcall.smarts.terminal.Terminals;

/** Runs a user's program as a step, on a TIB of its own. */
@FunctionalInterface
public interface ProgramSteps {
    /** @param started false if the program could not even begin */
    record Result(boolean started, Output.Ended ended) {}

    /** Returns when it has ended. */
    Result run(ProgramCall call, Identity user, AttachedStep step) throws IOException;

    static ProgramSteps on(Terminals terminals) {
        return (call, user, step) -> {
            CompletableFuture<Output.Ended> ended = new CompletableFuture<>();
            return terminals
                    .attach(call, user, Optional.of(step), ended::complete)
                    .map(failure -> new Result(false, Output.Ended.with(failure.cause())))
                    .orElseGet(() -> new Result(true, ended.join()));
        };
    }
}
