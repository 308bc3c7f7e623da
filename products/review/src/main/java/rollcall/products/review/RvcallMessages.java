package rollcall.products.review;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The outcomes of RVCALL. */
public final class RvcallMessages implements MessageCatalog {
    private static final String MEND = "Mend the parameter.";
    private static final String EDIT = "Mend the report. The next line has the cause.";

    public static final Message RVCALL00 = new Message(
            "RVCALL00", "Function completed successfully", "Any results follow, a line each.", Message.NO_ACTION);
    public static final Message RVCALL04 = new Message(
            "RVCALL04",
            "Invalid RVC-FUNCTION specified",
            "The functions are START, EZSTART, SUSPEND, REACT, CLOSE, DELETE, LIST, VIEWON, VIEWOFF, GETHUBID and GETDBID.",
            MEND);
    public static final Message RVCALL05 =
            new Message("RVCALL05", "$1", "RVC-DBID or RVC-REVIEW-TARGET is missing, or above 65535.", MEND);
    public static final Message RVCALL06 =
            new Message("RVCALL06", "RVC-REPORT-NAME must be specified", "The function works on one report.", MEND);
    public static final Message RVCALL07 = new Message(
            "RVCALL07",
            "RVC-ACCOUNT-FIELDS required for summary reports",
            "START has no fields to break or list by.",
            MEND);
    public static final Message RVCALL08 = new Message(
            "RVCALL08",
            "RVC-WRAP = \"Y\" valid for sequence reports only",
            "The first account field is not SEQUENCE.",
            MEND);
    public static final Message RVCALL09 = new Message(
            "RVCALL09", "RVC-HISTORY-DBID must be specified for history reports", "RVC-HISTORY is Y.", MEND);
    public static final Message RVCALL10 =
            new Message("RVCALL10", "RVC-HISTORY-FNR must be specified for history reports", "RVC-HISTORY is Y.", MEND);
    public static final Message RVCALL11 =
            new Message("RVCALL11", "RVC-HISTORY-SVC must be specified for history reports", "RVC-HISTORY is Y.", MEND);
    public static final Message RVCALL12 = new Message(
            "RVCALL12",
            "RVC-REPORT-NAME already active",
            "A report of this name is active or suspended.",
            "Close or delete it first.");
    public static final Message RVCALL13 = new Message(
            "RVCALL13", "UCMD area storage allocation failed", "The table of started reports is full.", "Delete one.");
    public static final Message RVCALL14 = new Message(
            "RVCALL14",
            "Not enough storage to start report",
            "Its MAXSTORE and those of the started reports exceed the server's STORAGE.",
            "Lower MAXSTORE, delete a report, or raise STORAGE.");
    public static final Message RVCALL15 = new Message(
            "RVCALL15",
            "Invalid field definition in report",
            "A field is unknown, or does not suit this kind of report.",
            EDIT);
    public static final Message RVCALL16 = new Message(
            "RVCALL16",
            "Invalid summary field specified in report",
            "A field that is summed is unknown, or no amount.",
            EDIT);
    public static final Message RVCALL17 =
            new Message("RVCALL17", "Field length error in report", "The report has too many fields or rules.", EDIT);
    public static final Message RVCALL18 =
            new Message("RVCALL18", "Field format error in report", "A rule or step does not fit its field.", EDIT);
    public static final Message RVCALL19 = new Message(
            "RVCALL19",
            "Error in report processing, resp = $1",
            "Response 113 says that there is no such definition, and 22 that a parameter is wrong.",
            "The next line has the cause.");
    public static final Message RVCALL20 = new Message(
            "RVCALL20",
            "RVC-REPORT-NAME is not active",
            "No report of this name has been started, or it is not in the state that the function needs.",
            "LIST shows the reports.");
    public static final Message RVCALL22 = new Message(
            "RVCALL22",
            "No active reports to be listed",
            "None has been started, or none for this database.",
            Message.NO_ACTION);
    public static final Message RVCALL23 = new Message(
            "RVCALL23",
            "Error accessing DBID for L-FILE",
            "The database with Review's history file is not active.",
            "Start it.");
    public static final Message RVCALL24 = new Message(
            "RVCALL24", "Found zero HUBIDs on selected SVC", "No Review server runs as a hub.", "Start one with HUB=.");
    public static final Message RVCALL25 =
            new Message("RVCALL25", "RVC-SVC is invalid", "An SVC number runs from 200 to 255.", MEND);
    public static final Message RVCALL27 = new Message(
            "RVCALL27",
            "ADATMZ: $1",
            "The ID table is empty, or has no target on this SVC.",
            "Start a database or hub.");
    public static final Message RVCALL35 = new Message(
            "RVCALL35", "BUFFER POOL reports cannot have DBID=ALL", "The display is of one database.", MEND);
    public static final Message RVCALL98 = new Message(
            "RVCALL98",
            "Adabas error, resp = $1",
            "Response 148: no Review server has this target, or the database is not its client.",
            "Start the server, or mend the target.");
    public static final Message RVCALL99 = new Message(
            "RVCALL99",
            "Adabas error, resp = $1",
            "Response 200: the user may not modify the Review server.",
            "Permit MVS.MODIFY.job in class OPERCMDS.");
    public static final Message RVCALL420 = new Message(
            "RVCALL420",
            "Unable to open command log file for output",
            "The report's log cannot be written.",
            "The next line has the cause.");
    public static final Message RVCALL421 = new Message(
            "RVCALL421",
            "Command log dataset already in use",
            "Another report logs to this LOGFILE.",
            "Choose another.");
    public static final Message RVCALL499 = new Message(
            "RVCALL499",
            "Detail printer not available",
            "The print file of a detail report cannot be written.",
            "The next line has the cause.");

    @Override
    public String title() {
        return "RVCALL";
    }
}
