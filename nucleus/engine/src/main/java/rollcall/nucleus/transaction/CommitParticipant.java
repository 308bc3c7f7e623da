package rollcall.nucleus.transaction;

import java.io.IOException;
import java.util.List;
import rollcall.storage.files.LogPosition;

/**
 * Keeps logs of its own about transactions, which must agree with the protection log. What the participant has logged about a change
 * reaches the disk before the change. Called on the database's thread.
 */
public interface CommitParticipant {
    CommitParticipant NONE = new CommitParticipant() {};

    /**
     * A transaction that has changes has ended.
     *
     * @param position a commit counts only when the durable position has reached this
     */
    default void ended(long transaction, boolean committed, long position) {}

    /** A transaction has taken back its changes in one file, and is about to commit the others. */
    default void undone(long transaction, int file) {}

    /**
     * The positions in the participant's logs that must be on disk before the changes so far are written to the protection log. If
     * one of them fails, so does that write.
     */
    default List<LogPosition> positionsBeforeLog() throws IOException {
        return List.of();
    }

    /** The protection log is on disk up to this {@linkplain DurableStore#durablePosition() position}. */
    default void durableUpTo(long position) {}

    /** The open transactions, and the commits that were not yet durable, are gone. */
    default void wentBack() {}
}
