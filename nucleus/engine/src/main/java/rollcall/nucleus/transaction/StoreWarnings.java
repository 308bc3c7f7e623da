package rollcall.nucleus.transaction;

import static rollcall.nucleus.store.StoreMessages.RCL0217;
import static rollcall.nucleus.store.StoreMessages.RCL0224;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.store.Store;
import rollcall.operator.message.Notice;

/** What an open database has to tell its operator. Warnings wait until somebody listens, and a lasting cause is not told again and again. */
final class StoreWarnings {
    private static final int REMEMBERED_RECORDS = 1000;
    private static final long LEAST_GROWTH = 8 << 20;

    private final List<Notice> waiting = new ArrayList<>();
    private final Set<RecordId> damaged = new LinkedHashSet<>();
    private Consumer<Notice> sink = waiting::add;
    private long growthTold;

    void sendTo(Consumer<Notice> listener) {
        sink = listener;
        waiting.forEach(listener);
        waiting.clear();
    }

    void issue(Notice warning) {
        sink.accept(warning);
    }

    void damaged(RecordId record) {
        if (damaged.add(record)) {
            issue(RCL0217.with(record.file(), record.isn()));
        }
        if (damaged.size() > REMEMBERED_RECORDS) {
            damaged.remove(damaged.iterator().next());
        }
    }

    /** Warns when the store has grown by a quarter under a snapshot, and again whenever that growth has doubled. */
    void checkGrowth(Store store) {
        OptionalLong before = store.bytesAtOldestSnapshot();
        long growth = store.bytesOnDisk() - before.orElse(store.bytesOnDisk());
        if (before.isEmpty()) {
            growthTold = 0;
        } else if (growth >= Math.max(Math.max(LEAST_GROWTH, before.getAsLong() / 4), 2 * growthTold)) {
            growthTold = growth;
            issue(RCL0224.with(growth >> 20));
        }
    }
}
