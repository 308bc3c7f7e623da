package rollcall.svc.adatcp;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages about ADATCP. */
public final class AdatcpMessages implements MessageCatalog {
    public static final Message RCL0110 = new Message(
            "RCL0110",
            "Database $1 takes ADATCP calls at $2",
            "Clients can connect. The address is also in run/endpoints.properties.",
            Message.NO_ACTION);
    public static final Message RCL0111 = new Message(
            "RCL0111",
            "Database $1 cannot listen at $2: $3",
            "The nucleus does not start. Most often another system has the port.",
            "Change PORT or HOST in the ADARUN cards; PORT=0 takes any free port.");
    public static final Message RCL0112 = new Message(
            "RCL0112",
            "ADATCP connection from $1 closed: $2",
            "The client broke the protocol or a limit. Its transaction is backed out, and nobody else is affected. At most ten of these are shown in a minute; DSTAT counts all.",
            "Check the client, or raise the limit that is named.");
    public static final Message RCL0113 = new Message(
            "RCL0113",
            "Database $1 at $2 cannot be reached: $3",
            "Calls to the remote database get response 148 or 149. Each call tries again; this is said once until one succeeds.",
            "Check the remote nucleus and the network.");
    public static final Message RCL0114 = new Message(
            "RCL0114", "$1", "A line of a remote database's status, in answer to DSTAT.", Message.NO_ACTION);
    public static final Message RCL0115 = new Message(
            "RCL0115",
            "Invalid command: $1",
            "The server of a remote database does not know this verb or operand.",
            "Its HELP lists the commands.");

    @Override
    public String title() {
        return "ADATCP";
    }
}
