package rollcall.smarts.message;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of initialization, termination, servers and operator commands. */
public final class SystemMessages implements MessageCatalog {
    private static final String SEE_BEFORE = "Mend what the messages before this one name, and start again.";
    private static final String CANCEL_FIRST = "CANCEL the program, or let it end, and try again.";

    public static final Message INI0001 = new Message(
            "INI0001",
            "SMARTS $1 is initializing under $2",
            "The address space is starting: Rollcall's version, and the Java that it runs on.",
            Message.NO_ACTION);
    public static final Message INI0003 = new Message(
            "INI0003", "Initialization aborted", "The system could not start. It ends with return code 8.", SEE_BEFORE);
    public static final Message INI0006 = new Message(
            "INI0006",
            "INIT-PGM $1 abended, reply 'Y' to continue initialization",
            "A program that had to run during initialization failed. The system waits for a reply.",
            "R id,Y goes on without it; any other reply ends the system.");
    public static final Message INI0007 = new Message(
            "INI0007",
            "Patch character '$1' already in use",
            "Another of this user's systems on the machine has the same PATCHAR.",
            "Choose another, or * for none.");
    public static final Message INI0009 = new Message(
            "INI0009",
            "LOAD error loading module $1, reason code X'106'",
            "The class of an INIT-PGM cannot be loaded. The next line says why.",
            "Mend its jar, or remove the sysparm.");
    public static final Message ZOS0005 = new Message(
            "ZOS0005",
            "Unable to open '$1' dataset",
            "The directory of programs cannot be listed. The system does not start.",
            "Check that it is a directory that you may read.");
    public static final Message ABE0013 = new Message(
            "ABE0013",
            "Logic error in program $1 at +x'$2' TID $3 LUname $4",
            "The code that connects this terminal has failed, at the place given. The terminal is logged off.",
            "Log on again, and report the message with the line that follows it.");
    public static final Message INI0010 = new Message(
            "INI0010",
            "Module not found: '$1'",
            "No jar in loadlib/ has the program that INIT-PGM names.",
            "Add the jar, or remove the sysparm.");
    public static final Message INI0013 = new Message(
            "INI0013", "Module loaded: '$1'", "An INIT-PGM was found and is about to run.", Message.NO_ACTION);
    public static final Message INP0003 = new Message(
            "INP0003",
            "Invalid data for Keyword $1, '$2'",
            "A sysparm has a value that cannot be used. The next line gives its place and the reason. The system ends with"
                    + " return code 8.",
            "Mend the sysparm.");
    public static final Message STG0005 = new Message(
            "STG0005",
            "Storage size $1K allocated for $2",
            "Addresses were reserved for the region. Memory is taken only as they are used.",
            Message.NO_ACTION);
    public static final Message TIB0006 = new Message(
            "TIB0006",
            "TIBTAB $1 $2",
            "The table of TIBs was built with this many entries, or loaded from this member.",
            Message.NO_ACTION);
    public static final Message TIB0007 = new Message(
            "TIB0007",
            "TIBTAB $1 not found in library",
            "parmlib/ has no member of that name.",
            "Add it, or write TIBTAB=DYNnnnnn.");
    public static final Message TIB0009 = new Message(
            "TIB0009",
            "Contents of TIBTAB $1 invalid",
            "A card of the member is wrong. The next line says which, and why.",
            "Mend the card.");
    public static final Message TIB0010 = new Message(
            "TIB0010",
            "LOAD failed for TIBTAB '$1'",
            "The member cannot be read. The next line says why.",
            "Check the file and its permissions.");
    public static final Message TIB0014 = new Message(
            "TIB0014",
            "Dynamic TIBTAB initialization completed",
            "Every TIB card of the member has been dealt with.",
            Message.NO_ACTION);
    public static final Message TIB0016 = new Message(
            "TIB0016",
            "There are no dynamic TIB updates",
            "The member has no TIB card, so it only sets the number of TIBs.",
            Message.NO_ACTION);
    public static final Message TIB0017 = new Message(
            "TIB0017", "TIB $1 allocated to $2", "This TID is kept for the terminal of this name.", Message.NO_ACTION);
    public static final Message TIB0018 = new Message(
            "TIB0018",
            "TIB $1 not available, dynamic definition $2 skipped",
            "The TID that the card asks for is above COUNT, or another terminal has it.",
            "Give another TID, or none.");
    public static final Message TIB0019 = new Message(
            "TIB0019",
            "TIB $1 ($2) data replaced by override definition",
            "A later card has the same name and TID as an earlier one, and counts in its place.",
            Message.NO_ACTION);
    public static final Message TIB0015 = new Message(
            "TIB0015",
            "Dynamic TIBTAB initialization aborted: TIBTAB exhausted",
            "The member defines more terminals than it has TIBs.",
            "Raise its COUNT.");
    public static final Message TIB0020 = new Message(
            "TIB0020",
            "TIB definition $2 skipped, already existing with TID $1",
            "The member defines this terminal twice. The first card counts.",
            "Remove one.");
    public static final Message OPC0000 = new Message(
            "OPC0000", "SMARTS is initialized", "The system takes users and operator commands.", Message.NO_ACTION);
    public static final Message OPC0001 =
            new Message("OPC0001", "$1 $2 completed", "The command has been carried out.", Message.NO_ACTION);
    public static final Message OPC0002 = new Message(
            "OPC0002", "$1: $2 is not logged on", "No terminal has this user id.", "DISPLAY lists the users.");
    public static final Message OPC0003 = new Message(
            "OPC0003",
            "Unrecognized command: $1",
            "The verb is unknown, or so short that it could be several.",
            "F SMARTS,HELP lists the verbs.");
    public static final Message OPC0004 = new Message(
            "OPC0004",
            "$1 $2 TID=$3 - Device not supported",
            "The command is for terminals, and this TIB is attached work.",
            "Use CANCEL to end it.");
    public static final Message OPC0005 = new Message(
            "OPC0005",
            "Invalid EOJ command format",
            "EOJ takes FORCE and VER=string, and nothing else.",
            "Enter it again.");
    public static final Message OPC0006 = new Message(
            "OPC0006",
            "$1 $2 - TID or group invalid or not defined",
            "The operand is no TID in use, terminal name or terminal group.",
            "DISPLAY lists the terminals. For a user, write USERID=id.");
    public static final Message OPC0007 = new Message(
            "OPC0007",
            "$1 $2 - already active",
            "The terminal has been neither ignored nor deleted.",
            Message.NO_ACTION);
    public static final Message OPC0010 = new Message(
            "OPC0010",
            "$1 $2 multiple terminal cancel not allowed",
            "CANCEL takes one terminal at a time.",
            "Name one TID.");
    public static final Message OPC0012 = new Message(
            "OPC0012",
            "$1 $2 - CANCEL delayed, in SMARTS or PV program",
            "The program is privileged and is running. It ends when it next waits.",
            "Enter CANCEL again to end it at once.");
    public static final Message OPC0015 = new Message(
            "OPC0015",
            "$1 $2 - Terminal has already been ignored",
            "The terminal takes no input as it is.",
            "RESTART makes it active again.");
    public static final Message OPC0017 = new Message(
            "OPC0017",
            "$1 $2 TID=$3 rolled out - CANCEL before IGNORE",
            "The terminal's program is waiting for input.",
            CANCEL_FIRST);
    public static final Message OPC0018 = new Message(
            "OPC0018",
            "$1 $2 TID=$3 not ignored - active in thread",
            "The terminal's program is running.",
            CANCEL_FIRST);
    public static final Message OPC0021 = new Message(
            "OPC0021",
            "$1 $2 already active",
            "ADD is for a deleted terminal. This one is only ignored, and a user still has it.",
            "Use RESTART.");
    public static final Message OPC0026 = new Message(
            "OPC0026",
            "DYNALLOC issued for SYSPRINT",
            "STATS found no spool/SYSPRINT, and created it.",
            Message.NO_ACTION);
    public static final Message OPC0030 = new Message(
            "OPC0030",
            "SMARTS termination in progress",
            "The system is logging its users off. It then ends its servers, last first.",
            Message.NO_ACTION);
    public static final Message OPC0031 =
            new Message("OPC0031", "SMARTS terminated", "The system has ended, with return code 0.", Message.NO_ACTION);
    public static final Message OPC0032 = new Message(
            "OPC0032",
            "LOGON now disallowed",
            "New terminals are refused. Those that are logged on carry on.",
            "ALLOW,LOGON undoes it.");
    public static final Message OPC0033 =
            new Message("OPC0033", "LOGON now allowed", "New terminals are admitted again.", Message.NO_ACTION);
    public static final Message OPC0036 = new Message(
            "OPC0036",
            "LOADs disallowed. DEQ-ed: $1",
            "PGM and ULIB change nothing until they are allowed again.",
            "ALLOW,ULIB undoes it.");
    public static final Message OPC0037 =
            new Message("OPC0037", "LOADs allowed. ENQ-ed: $1", "PGM and ULIB work again.", Message.NO_ACTION);
    public static final Message OPC0040 = new Message(
            "OPC0040",
            "Invalid data for ALLOW/DISALLOW command",
            "The operand must be LOGON, ULIB, RJE or UQ.",
            "Enter the command again.");
    public static final Message OPC0041 = new Message(
            "OPC0041",
            "$1 $2 scheduled via terminal ENQ",
            "The user was waiting at the terminal and is being logged off. A program there may clean up first.",
            Message.NO_ACTION);
    public static final Message OPC0043 = new Message(
            "OPC0043", "IGNORE accepted", "The terminal's input is refused until RESTART.", Message.NO_ACTION);
    public static final Message OPC0052 = new Message(
            "OPC0052",
            "IGNORE rejected due to program active, CANCEL first",
            "The terminal's program is waiting for something other than input.",
            CANCEL_FIRST);
    public static final Message OPC0053 =
            new Message("OPC0053", "SMARTS threads quiesced", "Every program has ended.", Message.NO_ACTION);
    public static final Message OPC0054 = new Message(
            "OPC0054",
            "$1 $2 scheduled via operator CANCEL command",
            "The user's program was busy, so it is cancelled; the logoff follows.",
            "If the user stays, enter FORCE.");
    public static final Message OPC0057 = new Message(
            "OPC0057",
            "$1 $2 forced by computer operator",
            "The user's task, thread, holds and TIB were taken back. The Java thread of the stuck program is left behind.",
            "Restart the system when convenient, if that thread is still using the processor.");
    public static final Message OPC0059 = new Message(
            "OPC0059",
            "$1 $2 - command not applicable to this TIB",
            "The terminal has no user, or no program, for the command to act on.",
            Message.NO_ACTION);
    public static final Message OPC0060 = new Message(
            "OPC0060",
            "$1 $2 failed - device already deleted",
            "The terminal was deleted before.",
            "ADD makes it available again.");
    public static final Message OPC0062 = new Message(
            "OPC0062",
            "$1 $2 flagged but not scheduled: TIB inconsistent or in a queue",
            "The program is not the one that is stuck. It is marked, and ends as soon as it gets a task and a thread.",
            "PLIST shows who has the tasks. FORCE those users.");
    public static final Message OPC0063 = new Message(
            "OPC0063",
            "EOJ command rejected due to verification",
            "EOJ-VER is set, and the command lacked that string.",
            "Enter F SMARTS,EOJ,VER=string.");
    public static final Message OPC0066 =
            new Message("OPC0066", "-> $1", "A line of DCTRL: the control terminals.", Message.NO_ACTION);
    public static final Message OPC0068 = new Message(
            "OPC0068",
            ">>> FORCED <<< termination in progress",
            "The system ends without waiting for programs. Open transactions are backed out; committed ones are safe.",
            Message.NO_ACTION);
    public static final Message OPC0069 = new Message(
            "OPC0069",
            "Waiting for $1 user(s) to logoff",
            "EOJ is waiting for programs to end. The lines that follow name them.",
            "Wait, FORCE them, or enter EOJ,FORCE.");
    public static final Message OPC0071 = new Message(
            "OPC0071",
            "SMARTS detected operator cancel",
            "C SMARTS was entered. Nothing is ended in order, and the next start recovers each database.",
            Message.NO_ACTION);
    public static final Message OPC0072 = new Message(
            "OPC0072",
            "Attach failed for program $1 return code $2",
            "04: not found. 12: a bad name. 16: it cannot be loaded, or the system is ending. 20: no group can run it. 24: no"
                    + " TIB is free. 32: no buffer for its data.",
            "See the line that follows.");
    public static final Message OPC0073 = new Message(
            "OPC0073",
            "$1 $2 invalid before LOGOFF/CANCEL",
            "FORCE is the last resort.",
            "Try LOGOFF, or CANCEL, first.");
    public static final Message OPC0074 = new Message(
            "OPC0074",
            "$1 $2 - command invalid for attached user",
            "Attached work cannot be logged off.",
            "Use CANCEL.");
    public static final Message OPC0085 = new Message(
            "OPC0085",
            "$1 ready for communications",
            "rollcall cmd and rollcall console can reach the system.",
            Message.NO_ACTION);
    public static final Message OPC0090 = new Message(
            "OPC0090",
            "Invalid operand '$1' for $2 command",
            "An operand is wrong or missing. The next line says why.",
            "F SMARTS,HELP shows the operands.");
    public static final Message OPC0091 = new Message(
            "OPC0091",
            "$1 $2 - TID $3 cancelled successfully via ABEND",
            "The program was running. It abends at its next loop, call or sleep.",
            "If it is stuck inside the JDK, enter FORCE.");
    public static final Message OPC0092 = new Message(
            "OPC0092",
            "$1 $2 - TID $3 cancelled successfully via POST",
            "The program was waiting. It is woken, and abends.",
            Message.NO_ACTION);
    public static final Message OPC0099 = new Message(
            "OPC0099", "Command received at $1 from $2 was $3", "The echo of a command.", Message.NO_ACTION);
    public static final Message OUS0001 = new Message(
            "OUS0001",
            "Program $1 attached, data '$2'",
            "The program was started on a TIB of its own. What it writes appears on the console.",
            Message.NO_ACTION);
    public static final Message OUS0002 = new Message(
            "OUS0002",
            "Invalid program name",
            "A name has 1 to 8 letters or digits and starts with a letter.",
            "Enter USER,program data.");
    public static final Message SVR0004 = new Message(
            "SVR0004",
            "Server $1 Missing parameter",
            "SERV needs a command to hand to the server.",
            "Enter SERV,name,text.");
    public static final Message SVR0013 = new Message(
            "SVR0013",
            "Server $1 Server-PGM load failed",
            "Rollcall has no server module of the name that SERVER gives.",
            "The next line lists those that it has.");
    public static final Message SVR0017 = new Message(
            "SVR0017", "Server $1 Return code $2 from INIT/TERM PGM", "The server could not start.", SEE_BEFORE);
    public static final Message SVR0020 = new Message(
            "SVR0020",
            "No Server directory",
            "The sysparms define no server at all.",
            "Add SERVER=(ADANUC,ADANUC) for a nucleus.");
    public static final Message SVR0021 = new Message(
            "SVR0021", "Server $1 not defined", "No SERVER sysparm has this name.", "SERV lists the servers.");
    public static final Message SVR0022 =
            new Message("SVR0022", "Server $1 not initialized", "The server is not running.", "Start it with S name.");
    public static final Message SVR0024 =
            new Message("SVR0024", "Server $1 already active", "The server is running as it is.", Message.NO_ACTION);
    public static final Message SVR0026 =
            new Message("SVR0026", "Server $1 started", "The server is ready.", Message.NO_ACTION);
    public static final Message SVR0027 =
            new Message("SVR0027", "Server $1 terminated", "The server has ended.", "S name starts it again.");
    public static final Message TMR0005 = new Message(
            "TMR0005",
            "User=$1 Tid=$2 LU=$3 autologoff time exceeded",
            "The user entered nothing for AUTOLOGOFF minutes, and is logged off.",
            Message.NO_ACTION);
    public static final Message TMR0010 = new Message(
            "TMR0010",
            "Userid $1: $2",
            "A timed request is due, and its command is being entered on behalf of whoever set it.",
            Message.NO_ACTION);
    public static final Message ZTR0005 = new Message(
            "ZTR0005", "$1 Trace $2 turned $3 by user $4", "A trace class or option was switched.", Message.NO_ACTION);
    public static final Message ZTR0006 = new Message(
            "ZTR0006",
            "Trace TID changed to $1 by user $2",
            "Only this TID is traced from now on; 0 means all.",
            Message.NO_ACTION);
    public static final Message RCL0301 = new Message(
            "RCL0301",
            "A system is already running in $1",
            "A directory serves one address space at a time.",
            "Use the one that is running, or end it with P SMARTS.");
    public static final Message RCL0302 = new Message(
            "RCL0302",
            "$1",
            "A file that the system needs is wrong, or cannot be read or written. The text names it and the cause.",
            "Mend it and try again.");
    public static final Message RCL0303 = new Message(
            "RCL0303",
            "Unknown keyword = $1",
            "The sysparm is unknown, or so short that it could be several. It is ignored.",
            "Check its spelling in docs/sysparms.md.");
    public static final Message RCL0304 = new Message(
            "RCL0304",
            "$1 refused: $2",
            "A logon, an input or a command cannot be taken at present, for the reason given.",
            "Try again when that has changed.");
    public static final Message RCL0305 = new Message(
            "RCL0305",
            "Terminal $1 is logged off: $2",
            "The system ended the terminal's session, for the reason given.",
            "Log on again.");

    @Override
    public String title() {
        return "Address space";
    }
}
