package rollcall.operator.console;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of the operating system, as far as Rollcall plays its part. */
public final class ConsoleMessages implements MessageCatalog {
    public static final Message IEE301I = new Message(
            "IEE301I",
            "$1 CANCEL COMMAND ACCEPTED",
            "The job ends at once, without its orderly shutdown.",
            Message.NO_ACTION);
    public static final Message IEE305I = new Message(
            "IEE305I",
            "$1 COMMAND INVALID",
            "The console does not know this command, or its operands are malformed.",
            "Enter HELP for the system commands. A command for a job goes through F, as in F SMARTS,TLIST.");
    public static final Message IEE341I =
            new Message("IEE341I", "$1 NOT ACTIVE", "No job of that name is running.", "D A,L lists the active jobs.");
    public static final Message IEE342I = new Message(
            "IEE342I",
            "$1 REJECTED--TASK BUSY",
            "The job is not listening for commands yet, is ending, or has too many of them queued.",
            "Enter the command again in a moment.");
    public static final Message IEE600I = new Message(
            "IEE600I", "REPLY TO $1 IS;$2", "The reply was handed to the job that asked.", Message.NO_ACTION);
    public static final Message IEE704I = new Message(
            "IEE704I",
            "REPLY $1 NOT OUTSTANDING",
            "No open request has that id. It was answered or withdrawn already.",
            "D R,L lists the open requests.");
    public static final Message IEE136I = new Message(
            "IEE136I",
            "LOCAL: $1  UTC: $2",
            "The answer to D T: local time and UTC, with the date as year and day of the year.",
            Message.NO_ACTION);
    public static final Message IEE112I = new Message(
            "IEE112I",
            "$1 PENDING REQUESTS $2",
            "The answer to D R,L. RM counts the requests that wait for a reply.",
            "Answer one with R id,text.");
    public static final Message CNZ4105I = new Message(
            "CNZ4105I",
            "$1 DISPLAY ACTIVITY $2",
            "The answer to D A,L: the active jobs, two to a line. TS USERS counts terminal users.",
            Message.NO_ACTION);
    public static final Message CNZ4106I = new Message(
            "CNZ4106I",
            "$1 DISPLAY ACTIVITY $2",
            "The answer to D A,name: one job, or with a trailing asterisk all that start alike.",
            Message.NO_ACTION);
    public static final Message HASP100 = new Message(
            "$HASP100", "$1 ON $2", "A started task, or with INTRDR a job, was read in.", Message.NO_ACTION);
    public static final Message HASP373 = new Message("$HASP373", "$1 STARTED", "A job began.", Message.NO_ACTION);
    public static final Message IEF403I =
            new Message("IEF403I", "$1 - STARTED - TIME=$2", "A job began at this time.", Message.NO_ACTION);
    public static final Message IEF404I =
            new Message("IEF404I", "$1 - ENDED - TIME=$2", "A job ended at this time.", Message.NO_ACTION);
    public static final Message IEF450I = new Message(
            "IEF450I",
            "$1 $2 - ABEND=$3 $4 REASON=00000000",
            "A job or step ended abnormally. S222 is a cancel, S806 a program that was not found, S913 one that the user may not run, and U0035 the failure of a utility.",
            "The job's own messages before this one give the cause.");
    public static final Message HASP395 = new Message(
            "$HASP395", "$1 ENDED - $2", "A job is gone; its return code or abend code follows.", Message.NO_ACTION);
    public static final Message RCL0001 = new Message(
            "RCL0001", "$1", "A line of help: one command, its operands and what it does.", Message.NO_ACTION);
    public static final Message RCL0002 = new Message(
            "RCL0002",
            "$1 console lines were skipped",
            "This console was read more slowly than the system wrote. The system never waits for a reader.",
            "spool/SYSLOG has every line.");
    public static final Message RCL0003 = new Message(
            "RCL0003",
            "SYSLOG cannot be written: $1",
            "Writing the hardcopy log failed. The system goes on, and tries again with each line.",
            "Make room on the disk that holds spool/.");
    public static final Message RCL0004 = new Message(
            "RCL0004",
            "Command is still running after $1 seconds",
            "The job took the command but has not finished it. The rest of its response goes to the console.",
            "Watch the console or spool/SYSLOG.");

    public static final Message RCL0005 = new Message(
            "RCL0005",
            "Warning: $1",
            "Something in a deck or command was accepted but has no effect, or is probably not what was meant.",
            "Remove or mend it to silence the warning.");

    public static final Message RCL0006 = new Message(
            "RCL0006",
            "This text is left out, since it may have values of file $1 in database $2",
            "A program has written it after reading that file, and you lack the right to the file.",
            "PERMIT gives the right.");

    public static final Message RCL0007 = new Message(
            "RCL0007",
            "The answer has values of files, and goes to $1 alone",
            "With security, such an answer is in no log.",
            Message.NO_ACTION);

    @Override
    public String title() {
        return "Console";
    }
}
