package rollcall.operator.command;

import java.util.Set;
import rollcall.operator.access.FileId;
import rollcall.operator.access.Identity;
import rollcall.operator.message.NoticeException;

/**
 * Decides on the commands of users, and on what they may see. The master console is never asked about, so that it can always start the
 * security server. The defaults are those of a system without security. A refusal is a {@link NoticeException}. Thread-safe.
 */
public interface CommandGuard {
    CommandGuard NONE = new CommandGuard() {};

    default boolean isOn() {
        return false;
    }
    /** @param resource such as {@code MVS.MODIFY.ADANUC} */
    default void admitCommand(Identity user, String resource, boolean onlyLooks) {}
    /** Whether the user has been revoked or deleted since the logon, or has got a password that this session has not set. */
    default boolean hasEnded(Identity user) {
        return false;
    }
    /** Refuses a user who may not read each of these files, and logs that. */
    default void admitValues(Identity user, Set<FileId> files) {}
    /** For leaving values out. The question is neither logged nor counted. */
    default boolean mayRead(Identity user, FileId file) {
        return true;
    }
}
