package rollcall.nucleus.transaction;

import java.util.Optional;
import rollcall.nucleus.record.RecordId;

/** A change of one record. An image is empty where there is no record. */
public record RecordChange(RecordId record, Optional<byte[]> before, Optional<byte[]> after) {}
