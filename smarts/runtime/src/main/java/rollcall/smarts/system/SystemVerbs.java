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
import rollcall.operator.access.Identity;
import rollcall.operator.cards.Abbreviations;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Names;
import rollcall.operator.command.CommandRouter;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.loader.Catalog;
import rollcall.smarts.loader.ProgramLibrary;
import rollcall.smarts.message.Failures;
import rollcall.smarts.sysparm.ProgramCall;
import rollcall.smarts.terminal.Terminals;
import rollcall.svc.plugin.JobRunner;
import rollcall.svc.security.ProgramGuard;
import rollcall.svc.security.Security;

/** The verbs of {@code F SMARTS} for programs and servers. */
final class SystemVerbs {
    /** How SMARTS refuses a verb. */
    static final class Refusals implements Verbs.Refusals {
        @Override
        public Notice unknownVerb(String verb) {
            return OPC0003.with(verb);
        }

        @Override
        public Notice badOperand(CommandText command) {
            return OPC0090.with(
                    command.rest().isEmpty() ? "*no operand*" : CommandText.loggable(command.rest()), command.verb());
        }
    }

    private final Terminals terminals;
    private final ProgramLibrary library;
    private final Catalog catalog;
    private final Security security;
    private final Servers servers;
    private volatile boolean loadsAllowed = true;

    SystemVerbs(Terminals terminals, ProgramLibrary library, Catalog catalog, Security security, Servers servers) {
        this.terminals = terminals;
        this.library = library;
        this.catalog = catalog;
        this.security = security;
        this.servers = servers;
    }

    void addTo(Verbs verbs) {
        verbs.add("USER,program [data]", "Attach a program", this::user);
        verbs.add("PGM[,LOAD|DELETE|REFRESH,name]", "Show programs, or change a resident one", this::pgm);
        verbs.add("ULIB", "Read parmlib/CATALOG again and show it", this::ulib);
        verbs.add(
                "SERV[,INIT|TERM,name | ,name,text]", "Show, start or end servers, or hand one a command", this::serv);
        verbs.add(
                "ALLOW,LOGON|ULIB",
                "Allow logons, or changes to programs",
                (command, response) -> allow(command, true, response));
        verbs.add("DISALLOW,LOGON|ULIB", "Disallow them", (command, response) -> allow(command, false, response));
    }

    /** Adds the system command {@code S}. */
    void addStartTo(CommandRouter commands, List<JobRunner> jobs) {
        commands.add(
                "S",
                "START",
                "name[,symbol=value]",
                "Start a server that has ended, or run a member of proclib",
                (command, response) -> {
                    CommandText started = CommandText.of(command.rest());
                    commands.admit(response, "START", started.verb());
                    if (servers.names().contains(started.verb())
                            || jobs.stream()
                                    .noneMatch(runner -> runner.start(started.verb(), started.rest(), response))) {
                        startServer(started.verb(), response);
                    }
                });
    }

    private void user(CommandText command, Response response) {
        ProgramCall typed = ProgramCall.parse(CommandText.unquoted(command.rest()));
        ProgramCall call = new ProgramCall(typed.program(), CommandText.unquoted(typed.data()));
        if (!Names.isValid(call.program())) {
            throw new NoticeException(OUS0002.with());
        }
        terminals
                .attach(
                        call,
                        security.isOn()
                                ? response.identity().orElseGet(() -> Identity.named(Response.CONSOLE))
                                : Identity.named(response.issuer()),
                        outcome -> {})
                .ifPresentOrElse(
                        failure -> response.reject(failure.forOperator(call)),
                        () -> response.wto(OUS0001.with(call.program(), call.data())));
    }

    private void pgm(CommandText command, Response response) {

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
        response.identity()
                .ifPresent(user -> library.libraryOf(function.rest())
                        .ifPresent(security.guardPrograms(
                                new ProgramGuard.Place(user, response.issuer(), Optional.empty()))::admitChange));
        response.wto(library.change(ProgramLibrary.Change.valueOf(changes.get(0)), function.rest()));
    }

    private void ulib(CommandText command, Response response) {
        checkLoadsAllowed(command);
        try {
            catalog.read(response);
        } catch (InputException e) {
            throw new NoticeException(Failures.noticeOf(e));
        }
        response.table(OPC0067, catalog.display());
    }

    private void checkLoadsAllowed(CommandText command) {
        if (!loadsAllowed) {
            throw new NoticeException(RCL0304.with(command.verb(), "ULIB is disallowed"));
        }
    }

    private void allow(CommandText command, boolean allowed, Response response) {
        switch (command.rest()) {
            case "LOGON" -> {
                terminals.allowLogon(allowed);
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
        if (servers.names().isEmpty()) {
            response.reject(SVR0020.with());
        } else if (command.rest().isEmpty()) {
            response.table(OPC0067, servers.display());
        } else if (first.rest().isEmpty()) {
            response.reject(SVR0004.with(first.verb()));
        } else if (first.verb().equals("INIT")) {
            startServer(first.rest(), response);
        } else if (first.verb().equals("TERM")) {
            servers.named(first.rest()).stop(response);
        } else {
            servers.named(first.verb()).modify(CommandText.unquoted(first.rest()), response);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void startServer(String name, Response response) {
        CompletableFuture<Optional<Notice>> started =
                servers.start(Names.checked(name, "the name of a server"), response);
        response.defer();
        started.thenAccept(failure -> {
            failure.ifPresent(reported -> response.markRejected());
            response.complete();
        });
    }
}
