package rollcall.nucleus.transaction;

import java.util.ArrayList;
import java.util.List;
import rollcall.nucleus.record.RecordId;

/** One user's changes since the last ET or BT. The object is used again for the next transaction. */
public final class Transaction {
    final String user;
    final String job;
    final BeforeImages beforeImages = new BeforeImages();

    final List<UniqueValues.Reserved> reserved = new ArrayList<>();
    /** Segments of large objects that go at the commit. Till then they stay, so that they need no before images. */
    final List<RecordId> unused = new ArrayList<>();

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

    void clear() {
        beforeImages.clear();
        reserved.clear();
        unused.clear();
        cost = 0;
        reservedBytes = 0;
        progress = 0;
    }
}
