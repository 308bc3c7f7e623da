package rollcall.smarts.system;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.smarts.message.SystemMessages.INI0003;
import static rollcall.smarts.message.SystemMessages.INI0006;
import static rollcall.smarts.message.SystemMessages.INI0009;
import static rollcall.smarts.message.SystemMessages.INI0010;
import static rollcall.smarts.message.SystemMessages.INI0013;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.Prompt;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.loader.LoadedProgram;
import rollcall.smarts.sysparm.AdabasPolicy;
import rollcall.smarts.sysparm.ProgramCall;
import rollcall.smarts.terminal.Output;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;

/** The steps of initialization that run servers and programs. Each returns the reason, already reported, if it fails. */
public final class Startup {

    private final Core core;
    private final JobLog log;
    private final CompletableFuture<?> endRequested;

    public Startup(Core core, CompletableFuture<?> endRequested) {
        this.core = core;
        this.endRequested = endRequested;
        log = core.surroundings().log();
    }

    public Optional<Notice> startServers() {
        for (String name : core.servers().names()) {
            Optional<Notice> failure = core.servers().start(name, log).join();
            if (failure.isPresent()) {
                return failure;
            }
        }
        warnOfOtherSvcs();
        return Optional.empty();
    }

    private void warnOfOtherSvcs() {
        Router router = core.facilities().router();
        for (int id : router.ownTargets().keySet()) {
            core.facilities().adabasPolicy().svc().get(id).stream()
                    .filter(svc -> svc != AdabasPolicy.SVC_OFF && router.isOnAnotherSvc(id, svc))
                    .forEach(svc -> log.wto(RCL0005.with("ADASVC is " + svc + ", and database " + id
                            + " is on another SVC; programs get response 148 from it")));
        }
    }

    Optional<Notice> runInitializationPrograms() {
        for (ProgramCall call : core.sysparms().programs().initialization()) {
            checkLoadable(call.program());
            log.wto(INI0013.with(call.program()));
            CompletableFuture<Output.Ended> outcome = new CompletableFuture<>();
            core.terminals().attach(call, user(), outcome::complete).ifPresent(failure -> {
                throw new NoticeException(failure.forOperator(call));
            });
            Optional<Output.Ended> ended = unlessEnding(outcome);
            if (ended.isEmpty() || (ended.get().failed() && !operatorGoesOn(call))) {
                return ended.flatMap(Output.Ended::message).or(() -> Optional.of(INI0003.with()));
            }
        }
        return Optional.empty();
    }

    private String user() {
        Security security = core.facilities().security();
        return security.isOn() ? security.startedUser(log.name()) : "SYSTEM";
    }

    private void checkLoadable(String name) {
        Optional<LoadedProgram> program;
        try {
            program = core.facilities().library().acquire(name);
        } catch (NoticeException e) {
            throw new NoticeException(INI0009.with(name).details(e.notice().details()));
        }
        program.orElseThrow(() -> new NoticeException(INI0010.with(name))).release();
    }

    private boolean operatorGoesOn(ProgramCall call) {
        CompletableFuture<String> reply = new CompletableFuture<>();
        Optional<Prompt> prompt =
                log.wtor(log.stamped(INI0006.with(call.program())).headline(), reply::complete);
        return prompt.isPresent()
                && unlessEnding(reply).filter("Y"::equalsIgnoreCase).isPresent();
    }

    private <T> Optional<T> unlessEnding(CompletableFuture<T> awaited) {
        CompletableFuture.anyOf(awaited, endRequested).join();
        return Optional.ofNullable(awaited.getNow(null));
    }

    void attachStartupPrograms() {
        for (ProgramCall call : core.sysparms().programs().startup()) {
            core.terminals()
                    .attach(call, user(), outcome -> {})
                    .ifPresent(failure -> log.wto(failure.forOperator(call)));
        }
    }
}
