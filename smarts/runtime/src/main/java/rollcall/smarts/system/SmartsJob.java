package rollcall.smarts.system;

import static rollcall.operator.console.ConsoleMessages.IEE342I;
import static rollcall.smarts.message.SystemMessages.OPC0005;
import static rollcall.smarts.message.SystemMessages.OPC0063;
import static rollcall.smarts.message.SystemMessages.OPC0099;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Job;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.LogEntry;
import rollcall.operator.console.SystemConsole;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.sysparm.Sysparms;

/** The address space as the console sees it: the job {@code SMARTS}. */
final class SmartsJob implements Job {
    private final JobLog log;
    private final SystemConsole console;
    private final Termination termination;
    /** Null until the system is initialized. */
    private volatile @Nullable Verbs verbs;

    private volatile Optional<Sysparms.Secret> verify = Optional.empty();

    SmartsJob(JobLog log, SystemConsole console, Termination termination) {
        this.log = log;
        this.console = console;
        this.termination = termination;
    }

    void takeCommands(Verbs all, Optional<Sysparms.Secret> eojVerify) {
        all.addSpelledOut("EOJ[,FORCE][,VER=string]", "End the system; FORCE does not wait for programs", this::eoj);
        verify = eojVerify;
        verbs = all;
    }

    @Override
    public JobLog log() {
        return log;
    }

    @Override
    public List<String> verbs() {
        Verbs present = verbs;
        return present == null ? List.of() : present.names();
    }

    @Override
    public void modify(String text, Response response) {
        Verbs present = verbs;
        if (present == null) {
            throw new NoticeException(IEE342I.with("MODIFY  "));
        }
        response.wto(OPC0099.with(LogEntry.timeOfDay(console.now()), response.issuer(), CommandText.loggable(text)));
        present.run(text, response);
    }

    private void eoj(CommandText command, Response response) {
        Matcher operands = Pattern.compile("(FORCE\\b)?[ ,]*(?:VER=('.*'|[^ ,]+))?[ ,]*(FORCE)?")
                .matcher(command.rest());
        if (!operands.matches()) {
            throw new NoticeException(OPC0005.with());
        }
        checkVerify(CommandText.unquoted(Objects.toString(operands.group(2), "")));
        boolean forced = operands.group(1) != null || operands.group(3) != null;
        termination.request(forced ? Termination.Mode.FORCED : Termination.Mode.ORDERLY, response);
    }

    private void checkVerify(String given) {
        if (verify.filter(secret -> !secret.matches(given)).isPresent()) {
            throw new NoticeException(OPC0063.with());
        }
    }

    @Override
    public void stop(Response response) {
        checkVerify("");
        termination.request(Termination.Mode.ORDERLY, response);
    }

    @Override
    public void cancel(Response response) {
        termination.request(Termination.Mode.CANCELLED, response);
    }
}
