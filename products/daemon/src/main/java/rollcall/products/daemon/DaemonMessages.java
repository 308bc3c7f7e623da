package rollcall.products.daemon;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the coordinator daemon. */
public final class DaemonMessages implements MessageCatalog {
    public static final Message CORD03E = new Message(
            "CORD03E",
            "DDCARD cannot be opened: $1",
            "The daemon has no cards, and ends.",
            "Create the member, with a PRODUCT= card.");
    public static final Message CORD04I = new Message(
            "CORD04I", "$1", "One of the daemon's cards, at its start or in answer to DPARM.", Message.NO_ACTION);
    public static final Message RCL0601 = new Message(
            "RCL0601",
            "Invalid command: $1",
            "The daemon does not know this verb or operand.",
            "Its HELP lists the commands.");
    public static final Message RCL0602 = new Message(
            "RCL0602",
            "Service $1 is ending: $2",
            "The daemon was stopped while jobs may need it.",
            "S DAEMON starts it again.");

    public static final Message RCL0603 = new Message(
            "RCL0603",
            "Jobs are still active: $1",
            "The daemon ends all the same, and they go on without its services.",
            "S DAEMON starts it again.");

    @Override
    public String title() {
        return "Daemon";
    }
}
