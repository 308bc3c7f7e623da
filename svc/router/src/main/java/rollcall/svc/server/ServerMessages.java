package rollcall.svc.server;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the router and of server control. */
public final class ServerMessages implements MessageCatalog {
    public static final Message RCL0101 = new Message(
            "RCL0101",
            "Database id $1 is already active in $2",
            "Two servers want the same entry in the ID table. The second does not start.",
            "Give it another DBID.");
    public static final Message RCL0102 = new Message(
            "RCL0102",
            "Server $1 is not taking requests",
            "A utility needed the server while it was ending.",
            "Run the utility again.");

    @Override
    public String title() {
        return "Router";
    }
}
