package rollcall.products.review;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of Review. */
public final class ReviewMessages implements MessageCatalog {
    public static final Message REV20001 = new Message(
            "REV20001",
            "$1",
            "A card of a report is wrong. The text has its line and the cause.",
            "Mend the card. docs/reports.md lists the cards and fields.");
    public static final Message REV20037 = new Message(
            "REV20037",
            "The lines of $1 need $2 columns, and are cut",
            "The report is wider than its LINESIZE.",
            "Raise LINESIZE, show fewer fields, or take CSV or JSON.");
    public static final Message RCL0701 = new Message(
            "RCL0701",
            "Review is active as $1; $2 report(s) autostarted from $3",
            "It takes records from each nucleus whose ADARUN REVIEW names it.",
            Message.NO_ACTION);
    public static final Message RCL0702 = new Message("RCL0702", "$1", "A line of Review's answer.", Message.NO_ACTION);
    public static final Message RCL0703 = new Message(
            "RCL0703",
            "Invalid command: $1",
            "Review does not know this verb or operand.",
            "Its HELP lists the commands.");
    public static final Message RCL0704 = new Message(
            "RCL0704",
            "Not done: $1",
            "Review has refused a request, and changed nothing.",
            "The text gives the cause.");
    public static final Message RCL0705 = new Message(
            "RCL0705", "Report $1 is $2", "A report, its definition or its history has changed.", Message.NO_ACTION);
    public static final Message RCL0706 = new Message(
            "RCL0706",
            "$1 record(s) were dropped, $2 in all",
            "Review's queue was full, or a hub ended with records in it. The nucleus never waits for Review, so the reports lack these records.",
            "Raise QUEUE, run fewer reports, or report in batch from the command log.");
    public static final Message RCL0707 = new Message(
            "RCL0707",
            "History for $1 waits in RVUALT: $2",
            "The history file cannot be written now. Review tries again every 30 seconds, and at its next start.",
            "Start the database, or mend what the text names.");
    public static final Message RCL0708 = new Message(
            "RCL0708",
            "Client reporting is $1",
            "While it is on, each link routine times its calls for the reports of CLASS=CLIENT.",
            Message.NO_ACTION);
    public static final Message RCL0709 = new Message(
            "RCL0709",
            "Report $1 cannot write its $2: $3",
            "A report whose log or detail lines cannot be written is closed.",
            "Make room or mend the path, and start the report again.");

    @Override
    public String title() {
        return "Review";
    }
}
