package rollcall.nucleus.audit;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of auditing in a nucleus. */
public final class AuditingMessages implements MessageCatalog {
    public static final Message ADAAE4 = new Message(
            "ADAAE4",
            "$1: file $2 has no field $3",
            "A field of FACCFIELDS or FUPDFIELDS is not in the file. The others count.",
            "Mend the ADAANP card.");
    public static final Message ADAAE6 = new Message(
            "ADAAE6",
            "No connection attempts were made",
            "AUDCONNECT has found every Audit Server connected.",
            Message.NO_ACTION);
    public static final Message ADAAEG = new Message(
            "ADAAEG",
            "Attempting to connect to Audit Server $1",
            "At the start, after a failure, or for AUDCONNECT.",
            Message.NO_ACTION);
    public static final Message ADAAEW = new Message(
            "ADAAEW",
            "$1: FIELDS is given without $2, and counts as NO",
            "Nothing is collected for these options.",
            "Add the list of fields.");
    public static final Message RCL0901 = new Message(
            "RCL0901",
            "Database $1 is connected to Audit Server $2",
            "The events that have waited are sent first.",
            Message.NO_ACTION);
    public static final Message RCL0902 = new Message(
            "RCL0902",
            "Database $1 is not connected to Audit Server $2: $3",
            "Events wait in the pool. The nucleus connects when the server starts, and tries again as GCONNECTCOUNT says.",
            "Start the server, or enter AUDCONNECT.");
    public static final Message RCL0903 = new Message(
            "RCL0903",
            "The audit pool for server $1 is $2% full$3",
            "GAPWARNPERCENT has been reached, or a further GAPWARNINCREMENT.",
            "See why the Audit Server is down or slow.");
    public static final Message RCL0904 = new Message(
            "RCL0904",
            "The audit pool for server $1 $2",
            "While it is full or cannot be written, GAPFULL says what becomes of audited commands.",
            "Start the Audit Server, make room on the disk, or raise LAP.");
    public static final Message RCL0905 = new Message(
            "RCL0905",
            "Audit events are lost: $1",
            "A file of the pool is damaged, and is kept with the suffix .damaged; or the pool could not be written before the nucleus ended.",
            "Use AUDITRE on the protection log for the changes of that time.");
    public static final Message RCL0906 =
            new Message("RCL0906", "$1", "A line of the answer to DAUDPARM, DAUDSTAT or AUDINIT.", Message.NO_ACTION);

    @Override
    public String title() {
        return "Auditing in the nucleus";
    }
}
