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
            "The store is damaged or missing, or the operating system refused access to it.",
            "Check the file and its permissions. ADASAV RESTORE OVERWRITE replaces a damaged store, and ADARES then brings it up to date.");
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

    public static final Message RCL0217 = new Message(
            "RCL0217",
            "File $1 ISN $2 is damaged",
            "The record, or a part of one of its large objects, is not as it was stored. A call that needs it gets response 177, and a utility ends.",
            "ADAVAL names all damaged records. Restore the file and run ADARES, or drop them with ADADBS SALVAGE FILE=n.");

    public static final Message RCL0218 = new Message(
            "RCL0218",
            "File $1 should have $2 record(s), but $3 were found",
            "The store is damaged, so the utility has not read the whole file.",
            "Restore the file and run ADARES, or keep what is left with ADADBS SALVAGE FILE=n.");

    public static final Message RCL0219 = new Message(
            "RCL0219",
            "File $1 would bring the database past $2 parts; nothing was changed",
            "Each file is two parts, and each descriptor one more. While a file is being replaced, it counts twice.",
            "Delete files or release descriptors, or use another database.");

    public static final Message RCL0221 = new Message(
            "RCL0221",
            "$1 byte(s) at the end of $2 are cut off",
            "The last session ended while they were being written, or before the utility that wrote them had finished. They belong to nothing that was acknowledged.",
            Message.NO_ACTION);

    public static final Message RCL0222 = new Message(
            "RCL0222",
            "Log $1 is given up from $2 on",
            "ADADBS SALVAGE has opened the database without the rest of a damaged or missing log. Acknowledged transactions may be lost, but each is whole or absent.",
            "Find out what has to be entered again, and save the database.");

    public static final Message RCL0223 = new Message(
            "RCL0223",
            "Protection log $1, which the last save needs, is deleted $2",
            "NPLOG says how many logs are kept. Without this one, ADARES cannot bring that save up to date.",
            "Save the database again, copy the logs elsewhere, or raise NPLOG.");

    public static final Message RCL0224 = new Message(
            "RCL0224",
            "The store has grown by $1 MiB while a utility has been reading it",
            "A reading sees one moment, so no page is used again until it ends. An unload whose output nobody takes can fill the disk.",
            "F ADANUC,DDIB shows the reading. Let it finish, or end it. ADADBS COMPACT gives the space back.");

    public static final Message RCL0225 = new Message(
            "RCL0225",
            "The damaged store is kept as $1",
            "ADASAV RESTORE has begun a new store in the place of one that could not be opened.",
            "Run ADARES after the restore. Delete that file when you no longer need it.");

    public static final Message RCL0227 = new Message(
            "RCL0227",
            "The nucleus has failed to carry out a request; the utility is given up",
            "This is a fault of Rollcall, or the Java heap of the nucleus is too small. What the utility had not finished is dropped.",
            "RCL0220 on the console is followed by the name of a dump.");

    public static final Message RCL0229 = new Message(
            "RCL0229",
            "Constraint $1 of file $2 on file $3 would be broken",
            "Each value of a foreign key must be a value of its primary key. The utility has changed nothing.",
            "Load the file with the primary key first. ADADBS RELEASE drops a constraint.");

    @Override
    public String title() {
        return "Database files and utilities";
    }
}
