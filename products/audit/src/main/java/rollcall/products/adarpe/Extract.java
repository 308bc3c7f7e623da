package rollcall.products.adarpe;

import java.util.Set;
import rollcall.products.auditlog.AuditEntry;
import rollcall.products.auditlog.ChangeRecord;

/**
 * One EXTRACT: what it selects, and how that is written. A list that is empty, and a number that is 0, stand for any.
 *
 * @param exit empty for none
 */
record Extract(
        String name,
        String output,
        int database,
        int file,
        Set<String> subscriptions,
        Set<String> destinations,
        Set<String> types,
        Image image,
        Level level,
        Shape shape,
        String exit) {
    enum Image {
        BI,
        AI,
        BOTH
    }

    enum Level {
        /** Every change, as it comes. */
        NONE,
        /** Those that are committed. */
        RECORD,
        /** Those, with a record for each commit. */
        TRANSACTION
    }

    record Shape(boolean json, boolean recordPrefix, boolean payloadPrefix, boolean payloadData) {}

    boolean selects(ChangeRecord record) {
        AuditEntry entry = record.entry();
        return (database == 0 || database == entry.database())
                && (file == 0 || file == entry.file())
                && (subscriptions.isEmpty() || subscriptions.contains(entry.subscription()))
                && (destinations.isEmpty() || destinations.contains(record.destination()))
                && (types.isEmpty() || types.contains(entry.type()));
    }
}
