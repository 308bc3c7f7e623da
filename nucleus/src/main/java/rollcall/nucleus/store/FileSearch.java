package rollcall.nucleus.store;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.Criterion;
import rollcall.nucleus.fdt.FieldOption;

/** Finds the records of a file that meet a criterion: in inverted lists where it can, else by reading them. */
public final class FileSearch {
    private static final int SCAN_BATCH = 256;

    private final StoredFile file;

    private FileSearch(StoredFile file) {
        this.file = file;
    }

    public static RoaringBitmap find(StoredFile file, Criterion criterion) {
        return new FileSearch(file).among(null, criterion);
    }

    /** @param candidates null for every record */
    private RoaringBitmap among(@Nullable RoaringBitmap candidates, Criterion criterion) {
        if (criterion instanceof Criterion.Any any) {
            return RoaringBitmap.or(
                    any.parts().stream().map(part -> among(candidates, part)).iterator());
        }
        if (criterion instanceof Criterion.All all) {
            // Descriptors first, so that only the records which they leave have to be read.
            List<Criterion> parts = all.parts().stream()
                    .sorted(Comparator.comparing(part -> !isIndexed(part)))
                    .toList();
            RoaringBitmap hits = among(candidates, parts.get(0));
            for (Criterion part : parts.subList(1, parts.size())) {
                hits = among(hits, part);
            }
            return hits;
        }
        Criterion.Condition condition = (Criterion.Condition) criterion;
        if (!isIndexed(condition)) {
            return candidates == null ? scan(condition) : filter(candidates, condition);
        }
        RoaringBitmap hits = file.list(condition.field()).find(condition.range(), condition::accepts);
        if (candidates != null) {
            hits.and(candidates);
        }
        return condition.occurrence().isPresent() ? filter(hits, condition) : hits;
    }

    private static boolean isIndexed(Criterion criterion) {
        if (criterion instanceof Criterion.Condition condition) {
            return condition.field().has(FieldOption.DE);
        }
        List<Criterion> parts =
                criterion instanceof Criterion.All all ? all.parts() : ((Criterion.Any) criterion).parts();
        return parts.stream().allMatch(FileSearch::isIndexed);
    }

    private RoaringBitmap filter(RoaringBitmap candidates, Criterion.Condition condition) {
        RoaringBitmap hits = new RoaringBitmap();
        for (int isn : candidates) {
            if (condition.matches(file.expand(requireNonNull(file.read(Integer.toUnsignedLong(isn)))))) {
                hits.add(isn);
            }
        }
        return hits;
    }

    private RoaringBitmap scan(Criterion.Condition condition) {
        RoaringBitmap hits = new RoaringBitmap();
        List<StoredRecord> batch = StoredFile.readFrom(file.records, 1, SCAN_BATCH, Long.MAX_VALUE);
        while (!batch.isEmpty()) {
            batch.stream()
                    .filter(record -> condition.matches(file.expand(record.compressed())))
                    .forEach(record -> hits.add((int) record.isn()));
            batch = StoredFile.readFrom(
                    file.records, batch.get(batch.size() - 1).isn() + 1, SCAN_BATCH, Long.MAX_VALUE);
        }
        return hits;
    }
}
