package rollcall.smarts.system;

import static rollcall.smarts.message.SystemMessages.OPC0001;
import static rollcall.smarts.message.SystemMessages.OPC0002;
import static rollcall.smarts.message.SystemMessages.OPC0006;
import static rollcall.smarts.message.SystemMessages.OPC0059;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.command.CommandText;
import rollcall.operator.command.Response;
import rollcall.operator.message.Message;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.smarts.terminal.Device;
import rollcall.smarts.terminal.TerminalSession;
import rollcall.smarts.terminal.Terminals;

/** The terminals that an operand names: a TID, a terminal's name, {@code USERID=id}, a group or {@code ALL}. */
record Targets(CommandText command, List<Device> devices) {
    private static final String BY_USER = "USERID=";

    /** @throws NoticeException if it names none */
    static Targets of(CommandText command, Terminals terminals) {
        String operand = command.rest();
        if (operand.isEmpty()) {
            throw new BadValueException("name a TID, a terminal, a group, USERID=id or ALL");
        }
        if (operand.matches("[0-9]{1,6}")) {
            return found(command, terminals.deviceWithTid(Integer.parseInt(operand)).stream(), OPC0006, operand);
        }
        Stream<Device> all = terminals.devices().stream();
        if (operand.startsWith(BY_USER)) {
            String user = operand.substring(BY_USER.length());
            return found(
                    command,
                    all.filter(device -> device.session()
                            .filter(session -> session.tib().user().equals(user))
                            .isPresent()),
                    OPC0002,
                    user);
        }
        return operand.equals("ALL")
                ? new Targets(command, all.toList())
                : found(
                        command,
                        all.filter(device ->
                                device.name().equals(operand) || device.group().equals(operand)),
                        OPC0006,
                        operand);
    }

    private static Targets found(CommandText command, Stream<Device> matching, Message ifNone, String operand) {
        List<Device> devices = matching.toList();
        if (devices.isEmpty()) {
            throw new NoticeException(ifNone.with(command.verb(), operand));
        }
        return new Targets(command, devices);
    }

    /** A message whose first two values are the verb and its operand. */
    Notice say(Message message, Object... more) {
        return message.with(Stream.concat(Stream.of(command.verb(), command.rest()), Stream.of(more))
                .toArray());
    }

    TerminalSession sessionOf(Device device) {
        return device.session().orElseThrow(() -> new NoticeException(say(OPC0059)));
    }

    /** Acts on each in turn, going on past those that refuse, and ends with OPC0001 unless all did. */
    void forEach(Response response, Consumer<Device> action) {
        boolean any = devices.isEmpty();
        for (Device device : devices) {
            try {
                action.accept(device);
                any = true;
            } catch (NoticeException e) {
                response.wto(e.notice());
            }
        }
        if (any) {
            response.wto(say(OPC0001));
        } else {
            response.markRejected();
        }
    }
}
