package rollcall.smarts.tn3270;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages about 3270 terminals. */
public final class Tn3270Messages implements MessageCatalog {
    public static final Message RCL0310 = new Message(
            "RCL0310",
            "3270 terminals can connect at $1",
            "The listener is ready. The address is also in run/endpoints.properties.",
            Message.NO_ACTION);
    public static final Message RCL0311 = new Message(
            "RCL0311",
            "Cannot listen for 3270 terminals at $1: $2",
            "The server does not start. Most often another system has the port.",
            "Change PORT or HOST in parmlib/TN3270; PORT=0 takes any free port.");
    public static final Message RCL0312 = new Message(
            "RCL0312",
            "3270 connection from $1 closed: $2",
            "The client is no 3270, or broke the protocol or a limit. At most ten of these are shown in a minute; DSTAT counts all.",
            "Check the emulator, or raise the limit that is named.");
    public static final Message RCL0313 =
            new Message("RCL0313", "$1", "The status of a 3270 listener, in answer to DSTAT.", Message.NO_ACTION);
    public static final Message RCL0314 = new Message(
            "RCL0314",
            "Invalid command: $1",
            "The 3270 listener does not know this verb or operand.",
            "Its HELP lists the commands.");

    @Override
    public String title() {
        return "3270 terminals";
    }
}
