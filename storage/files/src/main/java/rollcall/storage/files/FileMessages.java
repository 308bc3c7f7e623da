package rollcall.storage.files;

import rollcall.operator.message.Message;
import rollcall.operator.message.MessageCatalog;

/** The messages about any stored file. */
public final class FileMessages implements MessageCatalog {
    public static final Message RCL0201 = new Message(
            "RCL0201",
            "$1 has format version $2; this release reads version $3",
            "The file was written by a newer Rollcall. It has not been touched.",
            "Use the release that wrote it, or a later one.");
    public static final Message RCL0202 = new Message(
            "RCL0202",
            "Log $1 is damaged at offset $2",
            "A record that had reached the disk is wrong, or the log is missing or too short. Skipping it could lose acknowledged transactions.",
            "Restore the file from a copy. If a database cannot be opened, ADADBS SALVAGE opens it without the transactions from there on.");

    @Override
    public String title() {
        return "Stored files";
    }
}
