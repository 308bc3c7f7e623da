package rollcall.svc.security;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages that doors and utilities give a user who is refused. */
public final class SecurityMessages implements MessageCatalog {
    public static final Message RCL0501 = new Message(
            "RCL0501",
            "Logon of $1 is refused: $2",
            "The user has not proved who they are. SEFM001 on the console has the exact cause.",
            "At the command line, give --user with ROLLCALL_PASSWORD, or --credentials; ROLLCALL_NEW_PASSWORD changes a password.");
    public static final Message RCL0502 = new Message(
            "RCL0502",
            "$1 lacks $2 access to $3 in class $4",
            "The repository does not give this user that right, or the security server is down.",
            "PERMIT gives it; RLIST shows who has it.");

    public static final Message RCL0507 = new Message(
            "RCL0507",
            "The session of $1 has ended: the user has been revoked or deleted, or the password has changed",
            "A session lasts only while its user and their credentials are those of its logon. What it had not committed is backed out.",
            "Log on again.");

    public static final Message RCL0508 = new Message(
            "RCL0508",
            "$1 may not see this, since it was stored without a list of the files whose values it has",
            "The job has gone down with the system, or an earlier release has written this dump, job output or history. Nobody can tell which rights it needs.",
            "The owner of the directory can read it in spool/, or at the master console.");

    @Override
    public String title() {
        return "Logon and access";
    }
}
