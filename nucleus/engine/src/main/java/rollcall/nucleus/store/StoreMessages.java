package rollcall.nucleus.store;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages about a database's files on disk. */
public final class StoreMessages implements MessageCatalog {
    public static final Message RCL0203 = new Message(
            "RCL0203",
            "Database $1 is in use by another process",
            "A nucleus or a utility has the database open.",
            "Wait for it to end.");
    public static final Message RCL0204 = new Message(
            "RCL0204",
            "Database $1 cannot be opened: $2",
            "The store is damaged, or the operating system refused access to it.",
            "Check the files and their permissions.");
    public static final Message RCL0205 = new Message(
            "RCL0205",
            "File $1 is not defined in database $2",
            "A utility named a file that has never been loaded.",
            "Check the number; load --layout defines a file.");
    public static final Message RCL0206 = new Message(
            "RCL0206",
            "File $1 has $2 record(s) already; nothing was changed",
            "A load fills a new or empty file.",
            "Give --replace or --append; in a job, empty the file with ADADBS REFRESH, or add to it with ADALOD UPDATE.");
    public static final Message RCL0207 = new Message(
            "RCL0207",
            "File $1 is in use; nothing was changed",
            "A utility cannot change a file in which records are held, or which another is reading. No utility gets a file that is locked, or in exclusive use.",
            "The next line has the reason. Try again when that has passed.");
    public static final Message RCL0214 = new Message(
            "RCL0214",
            "Database $1 cannot be written: $2; nothing was changed",
            "The disk is full or failing, and the utility has been given up.",
            "Free some space, and run it again.");

    public static final Message RCL0216 = new Message(
            "RCL0216",
            "File $1 ISN $2 is not as the change of $3 found it; the regeneration has stopped",
            "The file was changed after its restore. The transactions before this one are in it, each whole.",
            "Restore again, and keep users out until ADARES has ended.");

    @Override
    public String title() {
        return "Database files and utilities";
    }
}
