package rollcall.nucleus.log;

import java.time.Instant;
import java.util.Optional;
import rollcall.nucleus.store.RecordId;

/** One record of the protection log. */
public sealed interface LogRecord {
    /** Who did something, in which transaction, and when. */
    record Origin(long transaction, Instant time, String user, String job) {}

    /** An image is empty where the record does not exist. */
    record Change(Origin origin, RecordId record, Optional<byte[]> before, Optional<byte[]> after)
            implements LogRecord {}

    /** The end of a transaction: ET if it is committed, else BT. */
    record End(Origin origin, boolean committed) implements LogRecord {}

    /** The FDT that the images of a file have from here on. Each log starts with those of all files. */
    record Layout(int file, String fdt) implements LogRecord {}
}
