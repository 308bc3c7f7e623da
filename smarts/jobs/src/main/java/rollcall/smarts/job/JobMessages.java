package rollcall.smarts.job;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages about batch jobs. */
public final class JobMessages implements MessageCatalog {
    public static final Message IEF142I = new Message(
            "IEF142I",
            "$1 $2 - STEP WAS EXECUTED - COND CODE $3",
            "A step has ended with this return code.",
            Message.NO_ACTION);
    public static final Message IEF272I = new Message(
            "IEF272I",
            "$1 $2 - STEP WAS NOT EXECUTED.",
            "COND, an abend or a JCL error has kept the step from running.",
            Message.NO_ACTION);
    public static final Message IEF212I = new Message(
            "IEF212I",
            "$1 $2 $3 - DATA SET NOT FOUND",
            "DISP is OLD or SHR, and data/ has no file of that name. The job ends.",
            "Put the file there, or mend DSN.");
    public static final Message IEF253I = new Message(
            "IEF253I",
            "$1 $2 $3 - DUPLICATE NAME ON DIRECT ACCESS VOLUME",
            "DISP is NEW, and data/ has a file of that name. The job ends.",
            "Delete it first, as IEFBR14 does with DISP=(MOD,DELETE), or give DISP=OLD.");
    public static final Message IEF285I = new Message(
            "IEF285I", "  $1 $2", "What became of a data set at the end of its step or job.", Message.NO_ACTION);
    public static final Message IEFC452I = new Message(
            "IEFC452I",
            "$1 - JOB NOT RUN - JCL ERROR",
            "A statement is wrong, or outside the subset. No step has run.",
            "RCL0401 names the line and the cause.");
    public static final Message IEF453I = new Message(
            "IEF453I",
            "$1 - JOB FAILED - JCL ERROR - TIME=$2",
            "A step could not get one of its data sets. The steps before it have run.",
            "The message before this one names it.");
    public static final Message RCL0401 = new Message(
            "RCL0401",
            "JCL error: $1",
            "This is the line that is wrong, and why.",
            "Mend it, and submit the job again.");
    public static final Message RCL0402 = new Message(
            "RCL0402",
            "$1 $2 has failed: $3",
            "A step could not do its work. Its data sets have what they had before it.",
            "Remove the cause, and submit the job again.");
    public static final Message RCL0403 = new Message(
            "RCL0403", "Job $1 is not taken: $2", "The job was not queued.", "Submit it again when that has passed.");
    public static final Message RCL0404 = new Message(
            "RCL0404",
            "Waiting for job $1",
            "An orderly end lets the running jobs finish. Those that had not begun are cancelled.",
            "Wait, cancel it with C, or enter EOJ,FORCE.");

    @Override
    public String title() {
        return "Jobs";
    }
}
