package rollcall.nucleus.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.record.StoredRecord;
import rollcall.nucleus.store.DamagedRecord;
import rollcall.nucleus.store.RecordScan;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;

/** AUDINIT at work: sends each record of a file as it is committed, a few at a time. For the nucleus's task. */
final class InitialState {
    private static final int RECORDS_AT_ONCE = 100;
    private static final int BYTES_AT_ONCE = 256 << 10;

    private final DurableStore database;
    private final AuditDestination destination;
    private final int number;
    private final Supplier<LoggedCommand> command;
    private final RecordScan scan = new RecordScan();
    private boolean damaged;
    private long count;
    private boolean done;

    InitialState(DurableStore database, AuditDestination destination, int number, Supplier<LoggedCommand> command) {
        this.database = database;
        this.destination = destination;
        this.number = number;
        this.command = command;
    }

    /** Leaves half of the queue to the users. Returns whether it has got further. */
    boolean step() {
        if (destination.queue.isFull() || destination.queue.percent() >= 50) {
            return false;
        }
        Optional<StoredFile> file = database.store().file(number);
        List<AuditRecord.Images> records = file.map(this::nextOf).orElse(List.of());
        done |= file.isEmpty();
        count += records.size();
        if (!records.isEmpty()) {
            destination.add(
                    serial -> new AuditRecord.Command(
                            serial, AuditRecord.Type.ISTATE, 0, false, true, command.get(), records),
                    file.orElseThrow());
        }
        return true;
    }

    private List<AuditRecord.Images> nextOf(StoredFile file) {
        try {
            List<StoredRecord> records = database.next(scan, file, RECORDS_AT_ONCE, BYTES_AT_ONCE);
            done = records.isEmpty();
            return records.stream()
                    .map(record ->
                            new AuditRecord.Images(record.isn(), Optional.empty(), Optional.of(record.compressed())))
                    .toList();
        } catch (DamagedRecord e) {
            database.reportDamage(e.record(0));
            damaged = true;
            done = true;
            return List.of();
        }
    }

    boolean isDone() {
        return done;
    }

    @Override
    public String toString() {
        return "The initial state of file " + number
                + (done && !damaged ? " is in the pool: " : " has been cut short after ") + count + " record(s)";
    }
}
