package rollcall.products.trim;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of TRIM. */
public final class TrimMessages implements MessageCatalog {
    public static final Message RCL0801 = new Message("RCL0801", "$1", "A line of TRIM's answer.", Message.NO_ACTION);
    public static final Message RCL0802 = new Message(
            "RCL0802",
            "Invalid TRIM command: $1",
            "TRIM does not know this verb or operand, or its exit is not active.",
            "TRIM HELP lists the commands.");
    public static final Message RCL0803 = new Message(
            "RCL0803",
            "TRIM has counted $1 command(s) and written $2 PRESUM record(s); spool/$3 has the statistics",
            "The nucleus is ending, or the statistics were due or asked for.",
            Message.NO_ACTION);

    @Override
    public String title() {
        return "TRIM";
    }
}
