package rollcall.smarts.system;

import static rollcall.smarts.message.SystemMessages.OPC0004;
import static rollcall.smarts.message.SystemMessages.OPC0007;
import static rollcall.smarts.message.SystemMessages.OPC0015;
import static rollcall.smarts.message.SystemMessages.OPC0017;
import static rollcall.smarts.message.SystemMessages.OPC0018;
import static rollcall.smarts.message.SystemMessages.OPC0021;
import static rollcall.smarts.message.SystemMessages.OPC0043;
import static rollcall.smarts.message.SystemMessages.OPC0052;
import static rollcall.smarts.message.SystemMessages.OPC0060;
import static rollcall.smarts.message.SystemMessages.OPC0066;

import rollcall.dispatcher.core.DispatcherDisplays;
import rollcall.dispatcher.core.Tib;
import rollcall.operator.command.Response;
import rollcall.operator.command.Verbs;
import rollcall.operator.message.Message;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.terminal.Device;
import rollcall.smarts.terminal.TerminalSession;
import rollcall.smarts.terminal.Terminals;

/** The verbs that say what a terminal may do. */
final class DeviceVerbs {
    private interface Change {
        void apply(Device device, Targets targets, Response response);
    }

    private DeviceVerbs() {}

    static void register(Verbs verbs, Terminals terminals, DispatcherDisplays displays) {
        verbs.add("IGNORE,target", "Refuse terminals' input", on(terminals, DeviceVerbs::ignore));
        verbs.add("RESTART,target", "Undo IGNORE", on(terminals, DeviceVerbs::restart));
        verbs.add("DELETE,target", "Log terminals off and keep them off", on(terminals, DeviceVerbs::delete));
        verbs.add("ADD,target", "Undo DELETE", on(terminals, DeviceVerbs::add));
        verbs.add(
                "STALL,target",
                "Keep terminals from starting programs",
                on(terminals, (device, targets, response) -> device.setStalled(true)));
        verbs.add(
                "UNSTALL,target", "Undo STALL", on(terminals, (device, targets, response) -> device.setStalled(false)));
        verbs.add(
                "SETCTL,target",
                "Let terminals enter ;commands",
                on(terminals, (device, targets, response) -> device.setControl(true)));
        verbs.add(
                "UNCTL,target", "Undo SETCTL", on(terminals, (device, targets, response) -> device.setControl(false)));
        verbs.addDisplay(
                "DCTRL",
                "Show the control terminals",
                OPC0066,
                () -> TerminalVerbs.display(
                        displays,
                        terminals.devices().stream().filter(Device::isControl).toList()));
    }

    private static Verbs.Action on(Terminals terminals, Change change) {
        return (command, response) -> {
            Targets targets = Targets.of(command, terminals);
            targets.forEach(response, device -> {
                device.session().filter(TerminalSession::isAttached).ifPresent(attached -> {
                    throw new NoticeException(
                            targets.say(OPC0004, attached.tib().tid()));
                });
                change.apply(device, targets, response);
            });
        };
    }

    private static void ignore(Device device, Targets targets, Response response) {
        if (device.status() != Device.Status.ACTIVE) {
            throw new NoticeException(targets.say(device.status() == Device.Status.IGNORED ? OPC0015 : OPC0060));
        }
        device.session().filter(session -> session.program().isPresent()).ifPresent(busy -> {
            Message refusal = busy.awaitsUser() ? OPC0017 : busy.tib().state() == Tib.State.RUNNING ? OPC0018 : OPC0052;
            throw new NoticeException(targets.say(refusal, busy.tib().tid()));
        });
        device.setStatus(Device.Status.IGNORED);
        response.wto(OPC0043.with());
    }

    private static void restart(Device device, Targets targets, Response response) {
        if (device.status() != Device.Status.IGNORED) {
            throw new NoticeException(targets.say(device.status() == Device.Status.ACTIVE ? OPC0007 : OPC0060));
        }
        device.setStatus(Device.Status.ACTIVE);
    }

    private static void delete(Device device, Targets targets, Response response) {
        if (device.status() == Device.Status.DELETED) {
            throw new NoticeException(targets.say(OPC0060));
        }
        device.setStatus(Device.Status.DELETED);
        device.session().ifPresent(session -> session.logOff("the operator has deleted it"));
    }

    private static void add(Device device, Targets targets, Response response) {
        if (device.status() == Device.Status.ACTIVE || device.session().isPresent()) {
            throw new NoticeException(targets.say(device.status() == Device.Status.ACTIVE ? OPC0007 : OPC0021));
        }
        device.setStatus(Device.Status.ACTIVE);
    }
}
