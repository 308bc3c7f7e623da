package rollcall.products.saf;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages of SAF security. */
public final class SafMessages implements MessageCatalog {
    public static final Message SEFM001 = new Message(
            "SEFM001",
            "$1 : $2 : $3",
            "A check or logon has failed: code, user, resource. The code's bytes are the SAF return code, the function, RACF's return and reason codes, and four of Rollcall's own. A repeat within a second is only counted.",
            "The next line says why. PERMIT gives a right, and ALTUSER RESUME frees a revoked user.");
    public static final Message AAF005 = new Message(
            "AAF005",
            "Invalid parameters in $1; the job ends",
            "AAF008 has named each of them.",
            "Mend them, and start the nucleus again.");
    public static final Message AAF007 =
            new Message("AAF007", "$1", "A line of DDSAF, which overrides SAFCFG for this nucleus.", Message.NO_ACTION);
    public static final Message AAF008 = new Message(
            "AAF008",
            "Invalid parameter: $1",
            "DDSAF cannot set this parameter, or not to this value.",
            "Mend the line.");
    public static final Message RCL0503 = new Message(
            "RCL0503",
            "$1 has had $2 access to $3",
            "UAUDIT, or AUDIT on the profile, asks for successes to be logged.",
            Message.NO_ACTION);
    public static final Message RCL0504 =
            new Message("RCL0504", "$1", "A line of the security server's answer.", Message.NO_ACTION);
    public static final Message RCL0505 = new Message(
            "RCL0505",
            "Database $1 is protected, in $2 mode",
            "The nucleus's user has UPDATE access to its start, for FAIL; or READ, for WARN, in which a violation is logged and let through.",
            Message.NO_ACTION);
    public static final Message RCL0506 = new Message(
            "RCL0506", "Record of $1: $2", "What a program has given NSFNINF as an SMF record.", Message.NO_ACTION);

    @Override
    public String title() {
        return "SAF security";
    }
}
