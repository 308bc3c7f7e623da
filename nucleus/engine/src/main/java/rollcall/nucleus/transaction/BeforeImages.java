package rollcall.nucleus.transaction;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.roaringbitmap.longlong.Roaring64NavigableMap;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.store.SavedImages;

/** What the records that one transaction has changed were at first: in the heap, or in the store once they have been {@linkplain #spill spilled}. */
final class BeforeImages {
    /** What an image takes in the heap beside its content. */
    private static final int ENTRY_BYTES = 128;

    /** An image is empty for a record that the transaction has added. */
    private final Map<RecordId, Optional<byte[]>> inHeap = new LinkedHashMap<>();

    /** The ISNs and segment numbers of the spilled images, by file. */
    private final Map<Integer, Roaring64NavigableMap> spilled = new TreeMap<>();

    private long heapBytes;

    boolean isEmpty() {
        return inHeap.isEmpty() && spilled.isEmpty();
    }

    boolean has(RecordId record) {
        Roaring64NavigableMap isns = spilled.isEmpty() ? null : spilled.get(record.file());
        return inHeap.containsKey(record) || (isns != null && isns.contains(record.isn()));
    }

    long heapBytes() {
        return heapBytes;
    }

    /** Keeps an image unless the record has one already, and returns how much heap that takes. */
    long add(RecordId record, Optional<byte[]> image) {
        if (has(record)) {
            return 0;
        }
        inHeap.put(record, image);
        long bytes = (long) ENTRY_BYTES + image.map(content -> content.length).orElse(0);
        heapBytes += bytes;
        return bytes;
    }

    /** Notes an image that the store has. */
    void addSpilled(RecordId record) {
        spilled.computeIfAbsent(record.file(), file -> new Roaring64NavigableMap())
                .addLong(record.isn());
    }

    /** Moves the images from the heap into the store, and returns how many they were. */
    int spill(SavedImages store, long transaction) {
        int count = inHeap.size();
        inHeap.forEach((record, image) -> {
            store.put(record, transaction, image);
            addSpilled(record);
        });
        inHeap.clear();
        heapBytes = 0;
        return count;
    }

    void forEach(SavedImages store, long transaction, BiConsumer<RecordId, Optional<byte[]>> action) {
        inHeap.forEach(action);
        forEachSpilled(record -> action.accept(record, store.get(record, transaction)));
    }

    void forEachSpilled(Consumer<RecordId> action) {
        spilled.forEach((file, isns) -> isns.forEach(isn -> action.accept(new RecordId(file, isn))));
    }

    IntStream files() {
        return IntStream.concat(
                        inHeap.keySet().stream().mapToInt(RecordId::file),
                        spilled.keySet().stream().mapToInt(file -> file))
                .distinct();
    }

    void clear() {
        inHeap.clear();
        spilled.clear();
        heapBytes = 0;
    }
}
