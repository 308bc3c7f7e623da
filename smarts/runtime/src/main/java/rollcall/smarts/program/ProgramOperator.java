package rollcall.smarts.program;

import static rollcall.smarts.message.ProgramMessages.ABS0005;
import static rollcall.smarts.message.ProgramMessages.OPC0056;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import rollcall.api.Operator;
import rollcall.dispatcher.core.Tib;
import rollcall.dispatcher.core.WaitReason;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.Response;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.Prompt;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.terminal.AttachedStep;

/** WTO, WTOR and operator commands. */
record ProgramOperator(ProgramRun run, CommandRouter commands, JobLog systemLog) implements Operator {
    @Override
    public void wto(String text) {
        run.control.call("WTO");
        log().wtoFromProgram(text, run.terminal.filesRead().all());
        run.terminal.step().ifPresent(step -> step.keepInLog(text));
    }

    private JobLog log() {
        return run.terminal.step().map(AttachedStep::log).orElse(systemLog);
    }

    @Override
    public Optional<String> wtor(String text, Duration timeout) {
        run.control.call("WTOR");
        JobLog log = log();
        AtomicReference<String> reply = new AtomicReference<>();
        Wait wait = run.control.timeout(WaitReason.REPLY, timeout, () -> reply.get() != null);
        Optional<Prompt> prompt = log.wtor("+" + text, run.terminal.filesRead().all(), answer -> {
            reply.set(answer);
            run.terminal.tib().wake();
        });
        if (prompt.isEmpty()) {
            return Optional.empty();
        }
        try {
            run.terminal.step().ifPresent(step -> step.keepInLog(text));
            run.control.await(wait);
            return Optional.ofNullable(reply.get());
        } finally {
            if (log.withdraw(prompt.get())) {
                log.wto(OPC0056.with("%04X".formatted(prompt.get().id())));
            }
        }
    }

    @Override
    public List<String> command(String text) {
        run.control.call("COMMAND");
        if (!run.isPrivileged()) {
            throw run.control.abend(ABS0005.with(run.program(), "22"));
        }
        Tib tib = run.terminal.tib();
        try {
            run.guard.admitCommands(run.library());
        } catch (NoticeException e) {
            return e.notice().lines();
        }
        Response response = commands.issue(tib.name(), Optional.of(run.terminal.user()), text);
        response.whenComplete(tib::wake);
        run.control.await(Wait.until(WaitReason.REPLY, response::isComplete));
        return response.takeLines();
    }
}
