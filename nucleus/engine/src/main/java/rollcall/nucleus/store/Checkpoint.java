package rollcall.nucleus.store;

import java.util.Map;
import java.util.Optional;
import rollcall.nucleus.record.RecordId;

/**
 * Where a restart begins.
 *
 * @param log the number of the protection log; 0 for a new database
 * @param clean whether the database was closed here, so that the log holds nothing further
 * @param beforeImages for each open transaction, what its records were; empty for one that it added
 */
public record Checkpoint(
        int log,
        long offset,
        long nextTransaction,
        boolean clean,
        Map<Long, Map<RecordId, Optional<byte[]>>> beforeImages) {}
