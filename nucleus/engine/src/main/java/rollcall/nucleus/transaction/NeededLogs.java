package rollcall.nucleus.transaction;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import rollcall.nucleus.store.Store;
import rollcall.storage.files.Encoder;

/** The first protection logs that the last save, and the last save of the whole database, need for a regeneration; 0 if there is none. */
record NeededLogs(int last, int lastWhole) {
    static NeededLogs of(Store store) {
        ByteBuffer in = ByteBuffer.wrap(store.get(Store.Item.SAVED));
        return in.hasRemaining() ? new NeededLogs(in.getInt(), in.getInt()) : new NeededLogs(0, 0);
    }

    /** Notes a save that has been written to its end. */
    static void note(Store store, int firstLog, boolean whole) {
        store.set(
                Store.Item.SAVED,
                new Encoder()
                        .putInt(firstLog)
                        .putInt(whole ? firstLog : of(store).lastWhole())
                        .toBytes());
    }

    IntStream numbers() {
        return IntStream.of(lastWhole, last).filter(number -> number > 0).distinct();
    }
}
