package rollcall.nucleus.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.StoredRecord;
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
    private long next = 1;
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
        NavigableMap<Long, Optional<byte[]>> uncommitted = database.beforeImagesIn(file);
        List<AuditRecord.Images> records = new ArrayList<>();
        for (int taken = 0, bytes = 0; !done && taken < RECORDS_AT_ONCE && bytes < BYTES_AT_ONCE; taken++) {
            Optional<StoredRecord> stored = file.atOrAbove(next);
            long isn = Math.min(
                    stored.map(StoredRecord::isn).orElse(Long.MAX_VALUE),
                    Objects.requireNonNullElse(uncommitted.ceilingKey(next), Long.MAX_VALUE));
            done = isn > Isns.MAX;
            Optional<byte[]> image =
                    done ? Optional.empty() : uncommitted.getOrDefault(isn, stored.map(StoredRecord::compressed));
            image.ifPresent(any -> records.add(new AuditRecord.Images(isn, Optional.empty(), image)));
            bytes += image.map(content -> content.length).orElse(0);
            next = isn + 1;
        }
        return records;
    }

    boolean isDone() {
        return done;
    }

    @Override
    public String toString() {
        return "The initial state of file " + number + (done ? " is in the pool: " : " has been cut short after ")
                + count + " record(s)";
    }
}
