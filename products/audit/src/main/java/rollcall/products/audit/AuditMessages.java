package rollcall.products.audit;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the Audit Server. */
public final class AuditMessages implements MessageCatalog {
    public static final Message ADAA01 = new Message(
            "ADAA01",
            "No connection attempts were made",
            "AUDCONNECT has found no nucleus that is not connected.",
            Message.NO_ACTION);
    public static final Message ADAA0G =
            new Message("ADAA0G", "Attempting to connect to database $1", "For AUDCONNECT.", Message.NO_ACTION);
    public static final Message RCL0911 = new Message(
            "RCL0911",
            "Audit Server $1 is $2; the head of its log is $3",
            "The number and hash of the last event. With this line kept elsewhere, audit verify --head finds even a log that has been written anew.",
            Message.NO_ACTION);
    public static final Message RCL0912 =
            new Message("RCL0912", "$1", "A line of the Audit Server's answer.", Message.NO_ACTION);
    public static final Message RCL0913 = new Message(
            "RCL0913",
            "Invalid command: $1",
            "The Audit Server does not know this verb or operand.",
            "Its HELP lists the commands.");
    public static final Message RCL0914 = new Message(
            "RCL0914",
            "The audit log cannot be written: $1",
            "Events wait in the nuclei. The server tries again after FULLDELAY seconds.",
            "Make room, and enter AUDCONNECT.");
    public static final Message RCL0915 = new Message(
            "RCL0915",
            "$1; $2",
            "A definition does not fit the layout of its file. The server errs on the safe side, as the text says.",
            "Mend the card, and enter REFRESH.");

    @Override
    public String title() {
        return "Audit Server";
    }
}
