package rollcall.smarts.system;

import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.smarts.message.SystemMessages.INI0003;
import static rollcall.smarts.message.SystemMessages.INI0006;
import static rollcall.smarts.message.SystemMessages.INI0009;
import static rollcall.smarts.message.SystemMessages.INI0010;
import static rollcall.smarts.message.SystemMessages.INI0013;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import rollcall.operator.access.Identity;
import rollcall.operator.console.JobLog;
import rollcall.operator.console.Prompt;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.loader.LoadedProgram;
import rollcall.smarts.loader.ProgramLibrary;
import rollcall.smarts.sysparm.AdabasPolicy;
import rollcall.smarts.sysparm.ProgramCall;
import rollcall.smarts.sysparm.Sysparms;
import rollcall.smarts.terminal.Output;
import rollcall.smarts.terminal.Terminals;
import rollcall.svc.router.Router;
import rollcall.svc.security.Security;

/** The steps of initialization that run servers and programs. Each returns the reason, already reported, if it fails. */
final class Startup {

    private final Sysparms sysparms;
    private final Servers servers;
    private final Terminals terminals;
    private final ProgramLibrary library;
    private final Router router;
    private final Security security;
    private final JobLog log;
    private final CompletableFuture<?> endRequested;

    Startup(
            Sysparms sysparms,
            Servers servers,
            Terminals terminals,
            ProgramLibrary library,
            Router router,
            Security security,
            JobLog log,
            CompletableFuture<?> endRequested) {
        this.sysparms = sysparms;
        this.servers = servers;
        this.terminals = terminals;
        this.library = library;
        this.router = router;
        this.security = security;
        this.log = log;
        this.endRequested = endRequested;
    }

    Optional<Notice> startServers() {
        for (String name : servers.names()) {
            Optional<Notice> failure = servers.start(name, log).join();
            if (failure.isPresent()) {
                return failure;
            }
        }
        warnOfOtherSvcs();
        return Optional.empty();
    }

    private void warnOfOtherSvcs() {

        for (int id : router.ownTargets().keySet()) {
            sysparms.adabas().svc().get(id).stream()
                    .filter(svc -> svc != AdabasPolicy.SVC_OFF && router.isOnAnotherSvc(id, svc))
                    .forEach(svc -> log.wto(RCL0005.with("ADASVC is " + svc + ", and database " + id
                            + " is on another SVC; programs get response 148 from it")));
        }
    }

    Optional<Notice> runInitializationPrograms() {
        for (ProgramCall call : sysparms.programs().initialization()) {
            checkLoadable(call.program());
            log.wto(INI0013.with(call.program()));
            CompletableFuture<Output.Ended> outcome = new CompletableFuture<>();
            terminals.attach(call, user(), outcome::complete).ifPresent(failure -> {
                throw new NoticeException(failure.forOperator(call));
            });
            Optional<Output.Ended> ended = unlessEnding(outcome);
            if (ended.isEmpty() || (ended.get().failed() && !operatorGoesOn(call))) {
                return ended.flatMap(Output.Ended::message).or(() -> Optional.of(INI0003.with()));
            }
        }
        return Optional.empty();
    }

    private Identity user() {
        return Identity.named(security.isOn() ? security.startedUser(log.name()) : "SYSTEM");
    }

    private void checkLoadable(String name) {
        Optional<LoadedProgram> program;
        try {
            program = library.acquire(name);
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
        for (ProgramCall call : sysparms.programs().startup()) {
            terminals.attach(call, user(), outcome -> {}).ifPresent(failure -> log.wto(failure.forOperator(call)));
        }
    }
}
