package rollcall.svc.router;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages about reaching a server. */
public final class RouterMessages implements MessageCatalog {
    public static final Message SVR0014 = new Message(
            "SVR0014",
            "Server $1 Register failed",
            "Two servers want the same entry in the ID table. The second does not start.",
            "Give it another DBID.");
    public static final Message OPC0028 = new Message(
            "OPC0028",
            "Error during DYNALLOC Error Code X'$1', Info Code '$2'",
            "A file in spool/ could not be written. The second value gives the cause.",
            "Check the directory and its disk.");
    public static final Message RCL0101 = new Message(
            "RCL0101",
            "Server $1 is not taking requests",
            "A utility needed the server while it was ending.",
            "Run the utility again.");

    @Override
    public String title() {
        return "Router";
    }
}
