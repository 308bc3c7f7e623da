package rollcall.nucleus.transaction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.RecordId;

/** One user's changes since the last ET or BT. The object is used again for the next transaction. */
public final class Transaction {
    final String user;
    final String job;
    final BeforeImages beforeImages = new BeforeImages();

    final List<UniqueValues.Reserved> reserved = new ArrayList<>();
    /** Segments of large objects that go at the commit. Till then they stay, so that they need no before images. */
    final List<RecordId> unused = new ArrayList<>();

    /** Null unless the user has asked for subtransactions. */
    @Nullable
    Savepoints savepoints;

    /** Records that it has not changed, but relies on. */
    private final Set<RecordId> pinned = new HashSet<>(0);

    long id;
    /** The protection log that has its first change. */
    int firstLog;

    /** The disk space that its changes took, and so that a backout may take. */
    long cost;

    /** The heap that its reserved values take. */
    long reservedBytes;

    /** For a transaction of ADARES, how far the regeneration has come once it commits; otherwise 0. */
    long progress;

    public Transaction(String user, String job) {
        this.user = user;
        this.job = job;
    }

    public boolean hasChanges() {
        return !beforeImages.isEmpty();
    }

    /** The number that the protection log gives this transaction; 0 while it has no changes. */
    public long id() {
        return hasChanges() ? id : 0;
    }

    public boolean hasChanged(RecordId record) {
        return beforeImages.has(record);
    }

    /** Whether a record must stay held until the end, since the transaction has changed it or relies on it. */
    public boolean needs(RecordId record) {
        return hasChanged(record) || pinned.contains(record);
    }

    /** Notes that a change of this transaction, or its backout, relies on a record. */
    public void pin(RecordId record) {
        pinned.add(record);
    }

    /** For a transaction without changes. With subtransactions, unique values are checked at the end of each, and not at the change. */
    public void useSubtransactions(boolean use) {
        savepoints = use ? new Savepoints() : null;
    }

    public boolean hasSubtransactions() {
        return savepoints != null;
    }

    /** Ends the subtransaction, and returns the ID of the savepoint at which the next begins. */
    public int addSavepoint() {
        return requireNonNull(savepoints).add(unused.size());
    }

    public int lastSavepoint() {
        return requireNonNull(savepoints).last().id();
    }

    List<Savepoints.Savepoint> savepoints() {
        return savepoints == null ? List.of() : savepoints.all();
    }

    void clear() {
        if (savepoints != null) {
            savepoints.clear();
        }
        pinned.clear();
        beforeImages.clear();
        reserved.clear();
        unused.clear();
        cost = 0;
        reservedBytes = 0;
        progress = 0;
    }
}
