package rollcall.smarts.program;

import static rollcall.smarts.message.ProgramMessages.OPC0056;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import rollcall.api.Operator;
import rollcall.dispatcher.core.WaitReason;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.Prompt;

/** WTO and WTOR. */
record ProgramOperator(ProgramRun run) implements Operator {
    @Override
    public void wto(String text) {
        run.control.call("WTO");
        run.facilities.log().wtoFromProgram(text);
    }

    @Override
    public Optional<String> wtor(String text, Duration timeout) {
        run.control.call("WTOR");
        JobLog log = run.facilities.log();
        AtomicReference<String> reply = new AtomicReference<>();
        Wait wait = run.control.timeout(WaitReason.REPLY, timeout, () -> reply.get() != null);
        Optional<Prompt> prompt = log.wtor("+" + text, answer -> {
            reply.set(answer);
            run.terminal.tib().wake();
        });
        if (prompt.isEmpty()) {
            return Optional.empty();
        }
        try {
            run.control.await(wait);
            return Optional.ofNullable(reply.get());
        } finally {
            if (log.withdraw(prompt.get())) {
                log.wto(OPC0056.with("%04X".formatted(prompt.get().id())));
            }
        }
    }
}
