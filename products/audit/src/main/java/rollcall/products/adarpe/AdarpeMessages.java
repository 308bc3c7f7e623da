package rollcall.products.adarpe;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The errors of ADARPE. Each ends the run, which then has written nothing. */
public final class AdarpeMessages implements MessageCatalog {
    private static final String CARD = "The next line names the card.";
    private static final String CAUSE = "The next line has the cause.";
    private static final String MEND = "Mend the card.";
    private static final String MEND_DD = "Mend the DD statement.";

    public static final Message ERROR_121 =
            new Message("ERROR-121", "EXTRACT=$1: Value must be set to YES or NO for parameter $2", CARD, MEND);
    public static final Message ERROR_122 =
            new Message("ERROR-122", "EXTRACT=$1: Parameter IMAGE must be set to BI, AI or BOTH.", CARD, MEND);
    public static final Message ERROR_123 = new Message(
            "ERROR-123",
            "EXTRACT=$1: Parameter TRANSACTIONLEVEL must be set to NONE, RECORD, or TRANSACTION.",
            CARD,
            MEND);
    public static final Message ERROR_124 = new Message(
            "ERROR-124",
            "EXTRACT=$1: Parameter MODIFICATIONTYPE must be a selection of INSERT/UPDATE/DELETE/ISTATE/ALL.",
            CARD,
            MEND);
    public static final Message ERROR_125 =
            new Message("ERROR-125", "OUTPUTFILE=$1 has been specified in EXTRACT=$2, and EXTRACT=$3.", CARD, MEND);
    public static final Message ERROR_126 = new Message(
            "ERROR-126",
            "$1 failure on $2=$3 for EXTRACT=$4, RC=8",
            "An output cannot be opened or written, or an exit cannot be loaded. " + CAUSE,
            "Mend the DD statement, or put the library into loadlib/.");
    public static final Message ERROR_127 = new Message(
            "ERROR-127",
            "$1 failure by User Exit=$2 for EXTRACT=$3, RC=$4 User Exit error code=$5",
            "The exit has returned neither 0 nor, for a record, 4.",
            "See what the exit means by these codes.");
    public static final Message ERROR_128 = new Message(
            "ERROR-128",
            "When TRANSACTIONLEVEL=TRAN or RECORD is specified, both MERGIN1 and MERGIN2 must be present, and must be the same type of file with the same or a larger record size as the CLOG input file",
            "They must be two files, each empty or written by ADARPE, and the input must go on where their last run ended. "
                    + CAUSE,
            MEND_DD);
    public static final Message ERROR_129 = new Message(
            "ERROR-129",
            "The combination of PAYLOADDATA=YES, PAYLOADPREFIX=NO, and RECORDPREFIX=YES is invalid.",
            CARD,
            MEND);
    public static final Message ERROR_130 =
            new Message("ERROR-130", "Failure on writing to PRINT file. Consult Software Support.", CAUSE, MEND_DD);
    public static final Message ERROR_131 =
            new Message("ERROR-131", "Open failed for file DDCLOG with returned code of 8", CAUSE, MEND_DD);
    public static final Message ERROR_132 = new Message(
            "ERROR-132", "Invalid parameters supplied", "The next line names the card and the cause.", MEND);
    public static final Message ERROR_133 = new Message(
            "ERROR-133",
            "A record that was not a V52 or V8 CLOG record was encountered",
            "DDCLOG is no log of an Audit Server's FILE destination, or is damaged.",
            MEND_DD);
    public static final Message ERROR_134 =
            new Message("ERROR-134", "NAME parameter is required for EXTRACT", CARD, MEND);
    public static final Message ERROR_135 =
            new Message("ERROR-135", "NAME=$1 is not unique across EXTRACTs.", CARD, MEND);
    public static final Message ERROR_136 =
            new Message("ERROR-136", "Specified destinations are not unique.", CARD, MEND);
    public static final Message ERROR_137 =
            new Message("ERROR-137", "Specified subscriptions are not unique.", CARD, MEND);
    public static final Message ERROR_138 =
            new Message("ERROR-138", "OUTPUTFILE parameter is required for EXTRACT.", CARD, MEND);
    public static final Message ERROR_139 = new Message(
            "ERROR-139",
            "At least one EXTRACT must be specified.",
            "The cards are empty, or a parameter stands in front of the first EXTRACT.",
            MEND);

    @Override
    public String title() {
        return "ADARPE";
    }
}
