package rollcall.nucleus.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Txn;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.StoredRecord;

/** Some files at one moment, while updates go on. Each is read once, in order of its ISNs. */
public final class Snapshot implements AutoCloseable {
    private static final int BATCH_RECORDS = 1000;
    private static final int BATCH_BYTES = 1 << 20;

    private final Map<Integer, View> views = new HashMap<>();
    private final Txn<DirectBuffer> transaction;
    private final Consumer<Snapshot> onClose;

    Snapshot(
            List<StoredFile> files,
            Txn<DirectBuffer> transaction,
            Function<StoredFile, NavigableMap<Long, Optional<byte[]>>> beforeImages,
            Consumer<Snapshot> onClose) {
        this.transaction = transaction;
        this.onClose = onClose;
        files.forEach(file -> views.put(file.number(), new View(file, beforeImages.apply(file))));
    }

    boolean covers(StoredFile file) {
        return views.containsKey(file.number());
    }

    public View of(int file) {
        return requireNonNull(views.get(file));
    }

    @Override
    public void close() {
        transaction.close();
        onClose.accept(this);
    }

    /** One of the files. */
    public final class View {
        private final StoredFile file;
        private final NavigableMap<Long, Optional<byte[]>> beforeImages;
        private final long writes;
        private long nextIsn = 1;
        private int list;
        private InvertedList.@Nullable Entry lastEntry;

        private View(StoredFile file, NavigableMap<Long, Optional<byte[]>> beforeImages) {
            this.file = file;
            this.beforeImages = beforeImages;
            writes = file.writes;
        }

        /** Whether the file still is what this shows. */
        public boolean isCurrent() {
            return beforeImages.isEmpty() && writes == file.writes;
        }

        /** The next records; empty at the end. */
        public List<StoredRecord> next() {
            SortedMap<Long, StoredRecord> batch = new TreeMap<>();
            while (batch.isEmpty() && nextIsn <= Isns.MAX) {
                List<StoredRecord> stored =
                        StoredFile.readFrom(file.records.through(transaction), nextIsn, BATCH_RECORDS, BATCH_BYTES);
                long lastIsn = stored.isEmpty()
                        ? Isns.MAX
                        : stored.get(stored.size() - 1).isn();
                stored.forEach(record -> batch.put(record.isn(), record));
                beforeImages
                        .subMap(nextIsn, true, lastIsn, true)
                        .forEach((isn, image) -> image.ifPresentOrElse(
                                bytes -> batch.put(isn, new StoredRecord(isn, bytes)), () -> batch.remove(isn)));
                nextIsn = lastIsn + 1;
            }
            return List.copyOf(batch.values());
        }

        /** A segment that one of the records refers to. No open transaction can have changed it. */
        public Optional<byte[]> segment(long number) {
            return Optional.ofNullable(file.segments.through(transaction).get(StoredFile.segmentKey(number)));
        }

        /** The next {@link ListEntries}, list after list; empty at the end. */
        public List<byte[]> nextEntries() {
            List<byte[]> entries = new ArrayList<>();
            while (entries.isEmpty() && list < file.fdt().descriptors().size()) {
                FieldDefinition descriptor = file.fdt().descriptors().get(list);
                InvertedList seen = new InvertedList(
                        descriptor, file.list(descriptor).bucket.through(transaction));
                lastEntry = seen.visit(
                                KeyRange.ALL,
                                lastEntry,
                                false,
                                Slices.ENTRIES,
                                entry -> entries.add(ListEntries.of(
                                        list, seen.stored(entry.key(), entry.occurrence()), entry.isn())))
                        .orElse(null);
                list += lastEntry == null ? 1 : 0;
            }
            return entries;
        }
    }
}
