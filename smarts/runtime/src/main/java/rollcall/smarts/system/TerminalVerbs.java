package rollcall.smarts.system;

import static java.util.stream.Collectors.joining;
import static rollcall.dispatcher.message.DispatcherMessages.OPC0067;
import static rollcall.smarts.message.ProgramMessages.ABS0003;
import static rollcall.smarts.message.ProgramMessages.TMR0002;
import static rollcall.smarts.message.SystemMessages.OPC0010;
import static rollcall.smarts.message.SystemMessages.OPC0012;
import static rollcall.smarts.message.SystemMessages.OPC0041;
import static rollcall.smarts.message.SystemMessages.OPC0054;
import static rollcall.smarts.message.SystemMessages.OPC0057;
import static rollcall.smarts.message.SystemMessages.OPC0059;
import static rollcall.smarts.message.SystemMessages.OPC0062;
import static rollcall.smarts.message.SystemMessages.OPC0073;
import static rollcall.smarts.message.SystemMessages.OPC0074;
import static rollcall.smarts.message.SystemMessages.OPC0091;
import static rollcall.smarts.message.SystemMessages.OPC0092;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.core.Tib;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.display.Table;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.terminal.Device;
import rollcall.smarts.terminal.RunningProgram;
import rollcall.smarts.terminal.TerminalSession;
import rollcall.smarts.terminal.Terminals;

/** The verbs that show users and end their programs or sessions. */
final class TerminalVerbs {
    private static final int DISPLAY_ROWS = 1000;

    private final Terminals terminals;
    private final DispatcherDisplays displays;

    private TerminalVerbs(Terminals terminals, DispatcherDisplays displays) {
        this.terminals = terminals;
        this.displays = displays;
    }

    static void register(Verbs verbs, Terminals terminals, DispatcherDisplays displays) {
        TerminalVerbs self = new TerminalVerbs(terminals, displays);
        verbs.add("DISPLAY[,target]", "Show terminals, their programs and where their storage is", self::display);
        verbs.add("CANCEL,target", "Abend one user's program", self::cancel);
        verbs.add("LOGOFF,target", "End users' sessions", self::logoff);
        verbs.add("FORCE,target", "Remove a user whom CANCEL or LOGOFF could not", self::force);
    }

    private void display(CommandText command, Response response) {
        List<Device> devices = command.rest().isEmpty()
                ? terminals.devices()
                : Targets.of(command, terminals).devices();
        response.table(OPC0067, display(displays, devices.subList(0, Math.min(devices.size(), DISPLAY_ROWS))));
        if (devices.size() > DISPLAY_ROWS) {
            response.wto(OPC0067.with("and " + (devices.size() - DISPLAY_ROWS) + " more; name a target to see them"));
        }
    }

    static Table display(DispatcherDisplays displays, List<Device> devices) {
        Table table = new Table("TID", "NAME", "USER", "PROGRAM", "ACTIVITY", "LAST-OP", "STORAGE", "FLAGS");

        for (Device device : devices) {
            Optional<Tib> tib = device.session().map(TerminalSession::tib);
            Optional<RunningProgram> program = device.session().flatMap(TerminalSession::program);
            table.add(
                    device.tid().stream()
                            .<Object>mapToObj(tid -> tid)
                            .findFirst()
                            .orElse(""),
                    device.name(),
                    tib.map(Tib::user).orElse(""),
                    program.map(RunningProgram::name).orElse(""),
                    tib.map(displays::activityOf).orElse("NO-USER"),
                    program.map(RunningProgram::lastOperation).orElse(""),
                    tib.map(displays::storageOf).orElse(""),
                    flagsOf(device));
        }
        return table;
    }

    private static String flagsOf(Device device) {
        return Stream.of(
                        device.status() == Device.Status.ACTIVE
                                ? ""
                                : device.status().name(),
                        device.isControl() ? "CONTROL" : "",
                        device.isStalled() ? "STALLED" : "",
                        device.session().filter(TerminalSession::isLoggedOff).isPresent() ? "LOGOFF" : "")
                .filter(flag -> !flag.isEmpty())
                .collect(joining(","));
    }

    private void cancel(CommandText command, Response response) {
        boolean several = command.rest().equals("ALL") || command.rest().contains(",");
        Targets targets = several ? new Targets(command, List.of()) : Targets.of(command, terminals);
        if (targets.devices().size() != 1) {
            throw new NoticeException(targets.say(OPC0010));
        }
        targets.forEach(response, device -> {
            TerminalSession session = targets.sessionOf(device);
            RunningProgram program = session.program().orElseThrow(() -> new NoticeException(targets.say(OPC0059)));
            Tib tib = session.tib();
            boolean running = tib.state() == Tib.State.RUNNING;
            boolean delayed = running && program.isPrivileged() && !program.isCancelled();
            program.cancel(
                    tib.isOverdue() ? TMR0002.with(program.name()) : cancelledBy(response, program), true, !delayed);
            response.wto(targets.say(delayed ? OPC0012 : running ? OPC0091 : OPC0092, tib.tid()));
        });
    }

    private Notice cancelledBy(Response response, RunningProgram program) {
        boolean fromTerminal = terminals.isNamed(response.issuer());
        return ABS0003.with(program.name(), fromTerminal ? "terminal" : "computer");
    }

    private void logoff(CommandText command, Response response) {
        Targets targets = Targets.of(command, terminals);
        targets.forEach(response, device -> {
            TerminalSession session = targets.sessionOf(device);
            if (session.isAttached()) {
                throw new NoticeException(targets.say(OPC0074));
            }
            Optional<RunningProgram> busy = session.program().filter(program -> !session.awaitsUser());
            busy.ifPresent(program -> program.cancel(cancelledBy(response, program), false, true));
            session.logOff("by the operator");
            response.wto((busy.isPresent() ? OPC0054 : OPC0041).with(command.verb(), device.name()));
        });
    }

    private void force(CommandText command, Response response) {
        Targets targets = Targets.of(command, terminals);
        targets.forEach(response, device -> {
            TerminalSession session = targets.sessionOf(device);
            RunningProgram program = session.program()
                    .filter(running -> running.isCancelled() || session.isLoggedOff())
                    .orElseThrow(() -> new NoticeException(targets.say(OPC0073)));
            program.cancel(cancelledBy(response, program), false, true);
            if (!program.force()) {
                session.logOff("the operator has forced it");
                throw new NoticeException(targets.say(OPC0062));
            }
            response.wto(targets.say(OPC0057));
        });
    }
}
