package rollcall.nucleus.transaction;

import java.io.IOException;
import rollcall.nucleus.log.LogFile;

/** Keeps a record of its own of transactions, which must agree with the protection log. Told on the database's thread. */
public interface Witness {
    Witness NONE = new Witness() {};

    /** A transaction that has changes has ended. A commit counts only after {@link #synced()}. */
    default void ended(long transaction, boolean committed) {}

    /** A transaction has taken back its changes in one file, and is about to commit the others. */
    default void undone(long transaction, int file) {}

    /** The protection log is about to be written. If this fails, so does that. */
    default void secure() throws IOException {}

    default void synced() {}

    /** The same in two halves, for a sync that another thread does. Returns what that thread must pass first. */
    default LogFile.Barrier secureLater() throws IOException {
        return () -> {};
    }

    /** The commits in front of {@link #secureLater()} count. */
    default void syncedEarlier() {}

    /** The open transactions, and the commits since the last sync, are gone. */
    default void wentBack() {}
}
