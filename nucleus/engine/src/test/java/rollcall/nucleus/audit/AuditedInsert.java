package rollcall.nucleus.audit;

import java.util.List;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.Transaction;

/** Does what an N1 on an audited file does, without a nucleus. */
final class AuditedInsert {
    private AuditedInsert() {}

    /** Returns the transaction, which is still open. */
    static Transaction write(int number, DurableStore database, AuditQueue queue, long isn) {
        StoredFile file = database.store().file(number).orElseThrow();
        Transaction transaction = new Transaction("USER", "JOB");
        database.write(transaction, file, isn, new FileRecord(file.fdt()), file.largeValues());
        queue.add(
                new AuditRecord.Command(
                        queue.nextSerial(),
                        AuditRecord.Type.INSERT,
                        transaction.id(),
                        false,
                        false,
                        new LoggedCommand(LoggedCommand.Kind.COMMAND).put(Slot.ISN, isn),
                        List.of()),
                file);
        return transaction;
    }
}
