package rollcall.nucleus.command;

import org.jspecify.annotations.Nullable;
import rollcall.nucleus.log.LoggedCommand;
import rollcall.nucleus.log.Slot;
import rollcall.nucleus.store.Accesses;
import rollcall.nucleus.store.Store;
import rollcall.nucleus.transaction.DurableStore;

/** The time and the accesses of one call, over all its slices. */
final class Effort {
    private static final long IDLE = Long.MIN_VALUE;

    private final DurableStore database;
    private @Nullable Accesses counting;
    private long since = IDLE;
    private long nanos;
    private long lists;
    private long records;
    private long logged;
    private long descriptors;

    Effort(DurableStore database) {
        this.database = database;
    }

    void begin(long now) {
        since = now;
        counting = database.store().accesses();
        count(counting, -1);
    }

    /** Stops counting accesses. The time goes on: waiting for the log is part of a commit. */
    void stopCounting() {
        if (counting != null) {
            count(counting, 1);
            counting = null;
        }
    }

    void pause(long now) {
        stopCounting();
        nanos += since == IDLE ? 0 : now - since;
        since = IDLE;
    }

    private void count(Accesses accesses, int sign) {
        lists += sign * accesses.lists().all();
        records += sign * accesses.records().all();
        descriptors += sign * accesses.descriptorUpdates();
        logged += sign * database.counters().logRecords();
    }

    /** @param allNanos since the call was queued; what was not spent on it was spent waiting */
    void addTo(LoggedCommand record, long allNanos) {
        Store store = database.store();
        Accesses all = store.accesses();
        long number = record.number(Slot.FILE);
        record.put(Slot.ADADURA, (nanos + 500) / 1000)
                .put(Slot.CQDURA, (Math.max(0, allNanos - nanos) + 500) / 1000)
                .put(Slot.ASSOIO, lists)
                .put(Slot.DATAIO, records)
                .put(Slot.WORKIO, logged)
                .put(Slot.DESUPD, descriptors)
                .put(Slot.ASSOREAD, all.lists().reads())
                .put(Slot.ASSOWRIT, all.lists().writes())
                .put(Slot.DATAREAD, all.records().reads())
                .put(Slot.DATAWRIT, all.records().writes())
                .put(Slot.BUFFLUSH, database.counters().checkpoints())
                .put(
                        Slot.FILENAME,
                        store.file((int) number).map(file -> file.fdt().name()).orElse(""));
    }
}
