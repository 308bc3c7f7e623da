package rollcall.nucleus.store;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.Criterion;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;

/**
 * Finds the records of a file that meet a criterion: in inverted lists where it can, else by reading them. A record that changes
 * between two slices may be judged by its old or its new values.
 */
public final class FileSearch {
    /** Reading so few records is cheap, whereas a range of an inverted list may be long. */
    private static final int FEW = 32;

    private final StoredFile file;
    private final Slices slices;

    public FileSearch(StoredFile file, Slices slices) {
        this.file = file;
        this.slices = slices;
    }

    public void find(Criterion criterion, Consumer<RoaringBitmap> found) {
        among(null, criterion, found);
    }

    /** @param candidates null for every record */
    private void among(@Nullable RoaringBitmap candidates, Criterion criterion, Consumer<RoaringBitmap> found) {
        if (!usesIndex(criterion) || (candidates != null && candidates.getCardinality() <= FEW)) {
            byReading(candidates, criterion, found);
        } else if (criterion instanceof Criterion.Any any) {
            RoaringBitmap hits = new RoaringBitmap();
            slices.each(
                    any.parts().iterator(),
                    (part, more) -> among(candidates, part, some -> {
                        hits.or(some);
                        more.run();
                    }),
                    () -> found.accept(hits));
        } else if (criterion instanceof Criterion.All all) {
            narrow(candidates, inOrderOfCost(all).iterator(), found);
        } else {
            Consumer<RoaringBitmap> within =
                    hits -> found.accept(candidates == null ? hits : RoaringBitmap.and(hits, candidates));
            if (criterion instanceof Criterion.Among among) {
                slices.then(() -> within.accept(among.isns().clone()));
            } else {
                byIndex((Criterion.Condition) criterion, within);
            }
        }
    }

    private void narrow(@Nullable RoaringBitmap candidates, Iterator<Criterion> parts, Consumer<RoaringBitmap> found) {
        among(
                candidates,
                parts.next(),
                hits -> slices.then(parts.hasNext() ? () -> narrow(hits, parts, found) : () -> found.accept(hits)));
    }

    /** Single values, then ranges, then in one pass whatever has to be read. */
    private static List<Criterion> inOrderOfCost(Criterion.All all) {
        List<Criterion> unindexed =
                all.parts().stream().filter(part -> !usesIndex(part)).toList();
        return Stream.concat(
                        all.parts().stream()
                                .filter(FileSearch::usesIndex)
                                .sorted(Comparator.comparingInt(FileSearch::costOf)),
                        unindexed.isEmpty() ? Stream.empty() : Stream.of(new Criterion.All(unindexed)))
                .toList();
    }

    private static int costOf(Criterion criterion) {
        if (criterion instanceof Criterion.Condition condition
                && condition.range().isSingle()) {
            return condition.field().has(FieldOption.UQ) ? 0 : 1;
        }
        return criterion instanceof Criterion.Among ? 0 : 2;
    }

    private static boolean usesIndex(Criterion criterion) {
        if (criterion instanceof Criterion.All all) {
            return all.parts().stream().anyMatch(FileSearch::usesIndex);
        }
        if (criterion instanceof Criterion.Any any) {
            return any.parts().stream().allMatch(FileSearch::usesIndex);
        }
        return criterion instanceof Criterion.Condition condition
                ? condition.field().has(FieldOption.DE)
                : criterion instanceof Criterion.Among;
    }

    private void byIndex(Criterion.Condition condition, Consumer<RoaringBitmap> found) {
        RoaringBitmap hits = new RoaringBitmap();
        slices.walk(
                file.list(condition.field()),
                condition.range(),
                false,
                null,
                (entries, more) -> {
                    for (InvertedList.Entry entry : entries) {
                        if (condition.occurrence().orElse(entry.occurrence()) == entry.occurrence()
                                && !condition.excepts(entry.key())) {
                            hits.add((int) entry.isn());
                        }
                    }
                    more.run();
                },
                () -> found.accept(hits));
    }

    private void byReading(@Nullable RoaringBitmap candidates, Criterion criterion, Consumer<RoaringBitmap> found) {
        RoaringBitmap hits = new RoaringBitmap();
        BiConsumer<Long, Optional<FileRecord>> judge = (isn, record) -> {
            if (record.isPresent() && criterion.matches(isn, record.get())) {
                hits.add(isn.intValue());
            }
        };
        if (candidates == null) {
            slices.scan(file, 1, judge, () -> found.accept(hits));
        } else {
            slices.read(file, candidates, judge, () -> found.accept(hits));
        }
    }
}
