package rollcall.smarts.system;

import static rollcall.dispatcher.message.DispatcherMessages.OPC0067;
import static rollcall.operator.console.ConsoleMessages.RCL0005;
import static rollcall.smarts.message.ProgramMessages.RES0011;
import static rollcall.smarts.message.ProgramMessages.RES0012;
import static rollcall.smarts.message.SystemMessages.OPC0003;
import static rollcall.smarts.message.SystemMessages.OPC0032;
import static rollcall.smarts.message.SystemMessages.OPC0033;
import static rollcall.smarts.message.SystemMessages.OPC0036;
import static rollcall.smarts.message.SystemMessages.OPC0037;
import static rollcall.smarts.message.SystemMessages.OPC0040;
import static rollcall.smarts.message.SystemMessages.OPC0090;
import static rollcall.smarts.message.SystemMessages.OUS0001;
import static rollcall.smarts.message.SystemMessages.OUS0002;
import static rollcall.smarts.message.SystemMessages.RCL0304;
import static rollcall.smarts.message.SystemMessages.SVR0004;
import static rollcall.smarts.message.SystemMessages.SVR0020;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import rollcall.dispatcher.core.DispatcherVerbs;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Names;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.loader.ProgramLibrary;
import rollcall.smarts.message.Failures;
import rollcall.smarts.sysparm.ProgramCall;
import rollcall.svc.security.ProgramGuard;

/** The verbs of {@code F SMARTS} for programs and servers, and the table that all its verbs are in. */
public final class SystemVerbs implements Verbs.Refusals {
    private final Core core;
    private volatile boolean loadsAllowed = true;

    private SystemVerbs(Core core) {
        this.core = core;
    }

    /** Every verb but EOJ. It also adds the system command {@code S}. */
    public static Verbs of(Core core) {
        SystemVerbs self = new SystemVerbs(core);
        Verbs verbs = new Verbs(self);
        DispatcherVerbs.register(verbs, core.facilities().dispatcher(), core.servers()::addTasksTo);
        TerminalVerbs.register(verbs, core);
        DeviceVerbs.register(verbs, core);
        StatisticsVerbs.register(verbs, core);
        TraceVerb.register(verbs, core);
        TimerVerb.register(verbs, core);
        verbs.add("USER,program [data]", "Attach a program", self::user);
        verbs.add("PGM[,LOAD|DELETE|REFRESH,name]", "Show programs, or change a resident one", self::pgm);
        verbs.add("ULIB", "Read parmlib/CATALOG again and show it", self::ulib);
        verbs.add(
                "SERV[,INIT|TERM,name | ,name,text]", "Show, start or end servers, or hand one a command", self::serv);
        verbs.add(
                "ALLOW,LOGON|ULIB",
                "Allow logons, or changes to programs",
                (command, response) -> self.allow(command, true, response));
        verbs.add("DISALLOW,LOGON|ULIB", "Disallow them", (command, response) -> self.allow(command, false, response));
        core.surroundings()
                .commands()
                .add(
                        "S",
                        "START",
                        "name[,symbol=value]",
                        "Start a server that has ended, or run a member of proclib",
                        (command, response) -> {
                            CommandText started = CommandText.of(command.rest());
                            core.surroundings().commands().admit(response, "START", started.verb());
                            if (core.servers().names().contains(started.verb())
                                    || !core.jobs().start(started.verb(), started.rest(), response)) {
                                self.startServer(started.verb(), response);
                            }
                        });
        return verbs;
    }

    @Override
    public Notice unknownVerb(String verb) {
        return OPC0003.with(verb);
    }

    @Override
    public Notice badOperand(CommandText command) {
        return OPC0090.with(
                command.rest().isEmpty() ? "*no operand*" : CommandText.loggable(command.rest()), command.verb());
    }

    private void user(CommandText command, Response response) {
        ProgramCall typed = ProgramCall.parse(CommandText.unquoted(command.rest()));
        ProgramCall call = new ProgramCall(typed.program(), CommandText.unquoted(typed.data()));
        if (!Names.isValid(call.program())) {
            throw new NoticeException(OUS0002.with());
        }
        core.terminals()
                .attach(
                        call,
                        core.facilities().security().isOn()
                                ? response.user().orElse(Response.CONSOLE)
                                : response.issuer(),
                        outcome -> {})
                .ifPresentOrElse(
                        failure -> response.reject(failure.forOperator(call)),
                        () -> response.wto(OUS0001.with(call.program(), call.data())));
    }

    private void pgm(CommandText command, Response response) {
        ProgramLibrary library = core.facilities().library();
        if (command.rest().isEmpty()) {
            response.table(OPC0067, library.display());
            return;
        }
        CommandText function = CommandText.of(command.rest());
        List<String> changes = Abbreviations.candidates(
                function.verb(),
                Stream.of(ProgramLibrary.Change.values()).map(Enum::name).toList());
        if (changes.size() != 1) {
            throw new NoticeException(RES0011.with(function.verb()));
        }
        if (!Names.isValid(function.rest())) {
            throw new NoticeException(RES0012.with(function.rest()));
        }
        checkLoadsAllowed(command);
        response.user()
                .ifPresent(user -> library.libraryOf(function.rest())
                        .ifPresent(
                                core.facilities()
                                                .security()
                                                .guardPrograms(new ProgramGuard.Place(
                                                        user, response.issuer(), Optional.empty()))::admitChange));
        response.wto(library.change(ProgramLibrary.Change.valueOf(changes.get(0)), function.rest()));
    }

    private void ulib(CommandText command, Response response) {
        checkLoadsAllowed(command);
        try {
            core.facilities().catalog().read(response);
        } catch (InputException e) {
            throw new NoticeException(Failures.noticeOf(e));
        }
        response.table(OPC0067, core.facilities().catalog().display());
    }

    private void checkLoadsAllowed(CommandText command) {
        if (!loadsAllowed) {
            throw new NoticeException(RCL0304.with(command.verb(), "ULIB is disallowed"));
        }
    }

    private void allow(CommandText command, boolean allowed, Response response) {
        switch (command.rest()) {
            case "LOGON" -> {
                core.terminals().allowLogon(allowed);
                response.wto((allowed ? OPC0033 : OPC0032).with());
            }
            case "ULIB" -> {
                loadsAllowed = allowed;
                response.wto((allowed ? OPC0037 : OPC0036).with("loadlib"));
            }
            case "RJE", "UQ" ->
                response.wto(RCL0005.with(
                        command.verb() + " " + command.rest() + " has no effect: there is no such facility"));
            default -> response.reject(OPC0040.with());
        }
    }

    private void serv(CommandText command, Response response) {
        CommandText first = CommandText.of(command.rest());
        if (core.servers().names().isEmpty()) {
            response.reject(SVR0020.with());
        } else if (command.rest().isEmpty()) {
            response.table(OPC0067, core.servers().display());
        } else if (first.rest().isEmpty()) {
            response.reject(SVR0004.with(first.verb()));
        } else if (first.verb().equals("INIT")) {
            startServer(first.rest(), response);
        } else if (first.verb().equals("TERM")) {
            core.servers().named(first.rest()).stop(response);
        } else {
            core.servers().named(first.verb()).modify(CommandText.unquoted(first.rest()), response);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void startServer(String name, Response response) {
        CompletableFuture<Optional<Notice>> started =
                core.servers().start(Names.checked(name, "the name of a server"), response);
        response.defer();
        started.thenAccept(failure -> {
            failure.ifPresent(reported -> response.markRejected());
            response.complete();
        });
    }
}
