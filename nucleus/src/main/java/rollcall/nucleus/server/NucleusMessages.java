package rollcall.nucleus.server;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the nucleus. In each, the first value is the database id, the date and the time. */
public final class NucleusMessages implements MessageCatalog {
    public static final Message ADAN01 = new Message(
            "ADAN01", "$1 A D A B A S is active, mode = MULTI", "The nucleus takes commands.", Message.NO_ACTION);
    public static final Message ADAN02 = new Message(
            "ADAN02",
            "$1 Nucleus run with protection log $2",
            "Changes are logged to the file with this number in the database's plog/ directory.",
            Message.NO_ACTION);
    public static final Message ADAN03 = new Message(
            "ADAN03",
            "$1 ADABAS coming up",
            "The nucleus has read its ADARUN cards and is opening its database.",
            Message.NO_ACTION);
    public static final Message ADAN07 =
            new Message("ADAN07", "$1 $2", "A line of the hold queue, in answer to DHQ.", Message.NO_ACTION);
    public static final Message ADAN11 =
            new Message("ADAN11", "$1 $2", "A line of the user queue, in answer to DUQ.", Message.NO_ACTION);
    public static final Message ADAN16 =
            new Message("ADAN16", "$1 $2", "A parameter of this session, in answer to DPARM.", Message.NO_ACTION);
    public static final Message ADAN17 = new Message(
            "ADAN17",
            "$1 $2",
            "A line of the nucleus's status, in answer to DSTAT. Counts run from its start.",
            Message.NO_ACTION);
    public static final Message ADAN41 =
            new Message("ADAN41", "$1 Function completed", "The command has been carried out.", Message.NO_ACTION);
    public static final Message ADAN42 = new Message(
            "ADAN42",
            "$1 Function accepted",
            "The nucleus is ending. After ADAEND it first lets open transactions finish.",
            "If that takes too long, DHQ shows who holds records, and HALT backs them out.");
    public static final Message ADAN43 = new Message(
            "ADAN43",
            "$1 Invalid type-in: $2",
            "The nucleus does not know this verb or operand.",
            "F ADANUC,HELP lists its commands.");
    public static final Message ADAN51 =
            new Message("ADAN51", "$1 Operator type-in: $2", "The echo of a command.", Message.NO_ACTION);
    public static final Message ADAM97 = new Message(
            "ADAM97",
            "$1 Terminating, no longer accepting commands",
            "The nucleus has left the ID table; calls now get response 148.",
            Message.NO_ACTION);
    public static final Message ADAM99 = new Message(
            "ADAM99",
            "$1 ADABAS abend; the next start recovers the database",
            "The nucleus was cancelled or has failed. Every acknowledged ET is safe in the protection log.",
            "Mend the cause, if the messages around this one name any, then enter S ADANUC.");
    public static final Message RCL0208 = new Message(
            "RCL0208",
            "$1 Autorestart: $2 change(s) replayed, $3 transaction(s) backed out",
            "The last session did not end normally. The database has been brought to its last committed state.",
            Message.NO_ACTION);
    public static final Message RCL0209 = new Message(
            "RCL0209",
            "$1 Transaction of user $2 job $3 backed out: TT exceeded",
            "The user held records for longer than TT allows, and gets response 9.",
            "Commit sooner, or raise TT.");

    @Override
    public String title() {
        return "Nucleus";
    }
}
