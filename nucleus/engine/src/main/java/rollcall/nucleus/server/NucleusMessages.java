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
    public static final Message ADAN06 = new Message(
            "ADAN06", "$1 Number of HQEs = $2", "How many records are held, in answer to DNH.", Message.NO_ACTION);
    public static final Message ADAN07 =
            new Message("ADAN07", "$1 $2", "A line of the hold queue, in answer to DHQ.", Message.NO_ACTION);
    public static final Message ADAN08 =
            new Message("ADAN08", "$1 $2", "A line of the hold queue, in answer to DHQA.", Message.NO_ACTION);
    public static final Message ADAN09 = new Message(
            "ADAN09", "$1 Number of UQEs = $2", "How many users have a session, in answer to DNU.", Message.NO_ACTION);
    public static final Message ADAN11 = new Message(
            "ADAN11",
            "$1 $2",
            "A line of the user queue, in answer to DUQ, DUQA, DUQE or DAUQ. IDLE is in seconds.",
            Message.NO_ACTION);
    public static final Message ADAN13 = new Message(
            "ADAN13",
            "$1 Number of posted CQEs = $2",
            "How many commands are queued or set aside, in answer to DNC.",
            Message.NO_ACTION);
    public static final Message ADAN14 =
            new Message("ADAN14", "$1 $2", "A command that is set aside, in answer to DCQ.", Message.NO_ACTION);
    public static final Message ADAN16 =
            new Message("ADAN16", "$1 $2", "A parameter of this session, in answer to DPARM.", Message.NO_ACTION);
    public static final Message ADAN17 = new Message(
            "ADAN17",
            "$1 $2",
            "A line of the nucleus's status, in answer to DSTAT. Counts run from its start.",
            Message.NO_ACTION);
    public static final Message ADAN18 = new Message(
            "ADAN18",
            "$1 $2",
            "A long search or sort, in answer to DTH. NT of them are active at a time.",
            Message.NO_ACTION);
    public static final Message ADAN24 =
            new Message("ADAN24", "$1 $2", "A log that is being written, in answer to DPPT.", Message.NO_ACTION);
    public static final Message ADAN25 =
            new Message("ADAN25", "$1 $2", "A running load or unload, in answer to DDIB.", Message.NO_ACTION);
    public static final Message ADAN28 =
            new Message("ADAN28", "$1 $2", "A table of the nucleus, in answer to DRES.", Message.NO_ACTION);
    public static final Message ADAN29 = new Message(
            "ADAN29",
            "$1 User X'$2' stopped: user $3 job $4",
            "The session has ended and its transaction is backed out. The user gets response 9.",
            Message.NO_ACTION);
    public static final Message ADAN30 =
            new Message("ADAN30", "$1 $2", "A locked file, in answer to DLOCKF.", Message.NO_ACTION);
    public static final Message ADAN31 = new Message(
            "ADAN31",
            "$1 $2",
            "A file with its users by kind of use, in answer to DFILES or DFILUSE.",
            Message.NO_ACTION);
    public static final Message ADAN34 = new Message(
            "ADAN34", "$1 No users found", "No session fits the command's operand.", "DUQA shows the users.");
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
    public static final Message ADAN44 = new Message(
            "ADAN44",
            "$1 Function not executed: $2",
            "The command was understood, but cannot be carried out.",
            "See the reason in the text.");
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
    public static final Message RCL0210 = new Message(
            "RCL0210",
            "$1 Updates are refused: the disk has $2 MiB free",
            "Less than MINFREE would be left. Updates get response 77; reads, ET and BT go on.",
            "Free some space. No restart is needed.");
    public static final Message RCL0211 = new Message(
            "RCL0211",
            "$1 Database cannot be written: $2",
            "A write has failed, and the database has gone back to its last acknowledged ET. Open transactions are backed out. Reads go on; updates get response 77 or 99.",
            "Free some space, or mend the disk. No restart is needed.");
    public static final Message RCL0212 = new Message(
            "RCL0212", "$1 Updates are accepted again", "The disk has room, and can be written.", Message.NO_ACTION);
    public static final Message RCL0213 = new Message(
            "RCL0213",
            "$1 Command logging is switched off: $2",
            "The command log cannot be written. Commands go on.",
            "Mend the cause, then enter F ADANUC,LOGGING.");
    public static final Message RCL0215 = new Message(
            "RCL0215",
            "$1 Session of user $2 job $3 ended: $4 exceeded",
            "The user was idle for longer than that limit, or than OP asked for. Any transaction is backed out, and the user gets response 9.",
            "Raise the limit if users need longer.");

    public static final Message RCL0220 = new Message(
            "RCL0220",
            "$1 $2 has failed inside the nucleus, which goes on",
            "This is a fault of Rollcall or of an exit, or the Java heap is too small. The user's transaction is backed out, and the user gets response 9 with subcode 200. Other users go on.",
            "The next message names a dump. Send it with a report of the fault.");

    public static final Message RCL0226 = new Message(
            "RCL0226",
            "$1 Waiting for a utility to leave the database",
            "A utility opened the database while no nucleus was running. The nucleus waits up to 10 minutes.",
            "Let the utility finish, or end it.");

    public static final Message RCL0228 = new Message(
            "RCL0228",
            "$1 $2 has come back with another format buffer; the $3 one counts",
            "The original goes on using the buffer that a command ID or format ID came with first, until RC releases it. Rollcall does so with KEEP-FORMATS=YES in parmlib/PLATFORM. The message comes once for each ID, job and file.",
            "Give each format buffer an ID of its own, or release the ID in between.");

    @Override
    public String title() {
        return "Nucleus";
    }
}
