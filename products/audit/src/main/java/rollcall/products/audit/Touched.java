package rollcall.products.audit;

import java.util.Optional;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.record.FileRecord;

/** One record that a command has touched; for a search or histogram there may be none, and then no image. */
record Touched(AuditRecord.Command source, long isn, Optional<FileRecord> before, Optional<FileRecord> after) {
    boolean hasImage() {
        return before.isPresent() || after.isPresent();
    }
}
