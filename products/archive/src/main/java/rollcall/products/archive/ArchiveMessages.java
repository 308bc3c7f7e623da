package rollcall.products.archive;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of Data Archiving. */
public final class ArchiveMessages implements MessageCatalog {
    public static final Message RCL1001 =
            new Message("RCL1001", "$1", "A line of Data Archiving's answer.", Message.NO_ACTION);
    public static final Message RCL1002 = new Message(
            "RCL1002",
            "Not done: $1",
            "Data Archiving has refused a command, and changed nothing.",
            "The text gives the cause; ADR HELP lists the commands.");
    public static final Message RCL1003 = new Message(
            "RCL1003",
            "Activity $1 $2 is $3",
            "An activity has been submitted, has begun or has ended.",
            Message.NO_ACTION);
    public static final Message RCL1004 = new Message(
            "RCL1004",
            "Activity $1 $2 has failed: $3",
            "What it has done so far is safe, and it can go on from there.",
            "Mend the cause, and enter ADR RESUME; or ADR CANCEL.");
    public static final Message RCL1005 = new Message(
            "RCL1005",
            "Activity $1 $2 waits: $3",
            "A database is down, or has lost the activity's transaction. It tries again every few seconds.",
            "Start the database.");

    @Override
    public String title() {
        return "Data Archiving";
    }
}
