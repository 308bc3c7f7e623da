package rollcall.smarts.http;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the HTTP listener. */
public final class HttpMessages implements MessageCatalog {
    public static final Message RCL1101 = new Message(
            "RCL1101",
            "HTTP is listening at $1",
            "The web console, the z/OSMF routes and the metrics are served there.",
            Message.NO_ACTION);
    public static final Message RCL1102 = new Message(
            "RCL1102",
            "HTTP cannot listen at $1: $2",
            "The port is in use, or the address is not this machine's, or is not safe.",
            "Change the HTTP cards.");
    public static final Message RCL1103 = new Message(
            "RCL1103",
            "HTTP logins of $1 are refused for up to a minute",
            "Too many wrong passwords have come from this address.",
            "Look for a client with an old password.");
    public static final Message RCL1104 = new Message(
            "RCL1104", "$1", "The listener's answer to a command; DSTAT shows its counters.", Message.NO_ACTION);

    @Override
    public String title() {
        return "HTTP";
    }
}
