package rollcall.nucleus.store;

import static java.util.Objects.requireNonNull;
import static rollcall.nucleus.store.StoreMessages.RCL0217;
import static rollcall.nucleus.store.StoreMessages.RCL0218;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Txn;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.exchange.StoredParts;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.StoredRecord;
import rollcall.operator.message.NoticeException;

/** Some files at one moment, while updates go on. Each is read once, in order of its ISNs. */
public final class Snapshot implements AutoCloseable {
    private static final int BATCH_RECORDS = 1000;
    private static final int BATCH_BYTES = 1 << 20;

    private final Map<Integer, View> views = new TreeMap<>();
    private final Txn<DirectBuffer> transaction;
    private final Optional<SavedImages> images;
    private final Consumer<Snapshot> onClose;

    /** The size of the store when this was taken. */
    final long storeBytes;

    /** @param images empty to show what open transactions have done */
    Snapshot(
            List<StoredFile> files,
            Txn<DirectBuffer> transaction,
            Optional<SavedImages> images,
            long storeBytes,
            Consumer<Snapshot> onClose) {
        this.transaction = transaction;
        this.images = images.map(live -> live.through(transaction));
        this.storeBytes = storeBytes;
        this.onClose = onClose;
        for (StoredFile file : files) {
            views.put(file.number(), new View(file));
        }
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

    /** What a reading has had to leave out: damaged records, and how many more the file should have had. */
    public record Losses(RoaringBitmap damaged, long missing) {}

    /** One of the files. */
    public final class View {
        private final StoredFile file;
        private final Bucket records;
        private final long writes;
        private final RecordScan scan = new RecordScan();
        private final RoaringBitmap damaged = new RoaringBitmap();
        private long unreadable;
        private int list;
        private InvertedList.@Nullable Entry lastEntry;

        private View(StoredFile file) {
            this.file = file;
            records = file.records.through(transaction);
            writes = file.writes;
        }

        private Optional<SavedImages.Image> imageAtOrAbove(long isn) {
            return images.flatMap(saved -> saved.atOrAbove(file.number(), isn));
        }

        /** Whether the file still is what this shows. */
        public boolean isCurrent() {
            return imageAtOrAbove(0).isEmpty() && writes == file.writes;
        }

        /**
         * The next records; empty at the end.
         *
         * @throws NoticeException if one is damaged, or if at the end their count is not that of the file
         */
        public List<StoredRecord> next() {
            List<StoredRecord> batch =
                    scan.next(file, records, this::imageAtOrAbove, BATCH_RECORDS, BATCH_BYTES, damage -> {
                        throw new NoticeException(
                                RCL0217.with(file.number(), damage.record(0).isn()));
                    });
            if (batch.isEmpty() && losses().missing() != 0) {
                throw new NoticeException(RCL0218.with(file.number(), records.size(), scan.intactRecords()));
            }
            return batch;
        }

        /** The next records that are whole, with their large objects; empty at the end. The others count as {@link #losses()}. */
        public List<StoredRecord> nextIntact() {
            while (true) {
                List<StoredRecord> batch = scan.next(
                        file,
                        records,
                        this::imageAtOrAbove,
                        file.fdt().hasLargeObjects() ? 1 : BATCH_RECORDS,
                        BATCH_BYTES,
                        damage -> unreadable +=
                                damaged.checkedAdd((int) damage.record(0).isn()) ? 1 : 0);
                if (batch.isEmpty()
                        || StoredParts.segmentsOf(file.fdt(), batch.get(0)).stream()
                                .allMatch(number -> segment(number).isPresent())) {
                    return batch;
                }
                damaged.add((int) batch.get(0).isn());
            }
        }

        /** Valid once the records have been read to their end. */
        public Losses losses() {
            return new Losses(damaged, records.size() - scan.intactRecords() - unreadable);
        }

        /** A segment that one of the records refers to; empty if it is missing or damaged. */
        public Optional<byte[]> segment(long number) {
            try {
                return imageAtOrAbove(number)
                        .filter(image -> image.isn() == number)
                        .map(SavedImages.Image::content)
                        .orElseGet(() -> Optional.ofNullable(
                                file.segments.through(transaction).get(StoredFile.segmentKey(number))));
            } catch (Bucket.WrongChecksum e) {
                return Optional.empty();
            }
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
