package rollcall.nucleus.transaction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcall.nucleus.store.RecordId;

/** One user's changes since the last ET or BT. It is used again after either. */
public final class Transaction {
    final String user;
    final String job;
    /** What each changed record was at first; empty for one that was added. */
    final Map<RecordId, Optional<byte[]>> beforeImages = new LinkedHashMap<>();

    final List<UniqueValues.Reserved> reserved = new ArrayList<>();
    long id;

    public Transaction(String user, String job) {
        this.user = user;
        this.job = job;
    }

    public boolean hasChanges() {
        return !beforeImages.isEmpty();
    }

    public boolean hasChanged(RecordId record) {
        return beforeImages.containsKey(record);
    }
}
