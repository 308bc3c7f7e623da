package rollcall.products.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.roaringbitmap.RoaringBitmap;
import rollcall.svc.router.ResponseCode;
import rollcall.svc.server.ServerContext;

/**
 * The second task of an activity: takes business objects in batches. For each batch it
 *
 * <ol>
 *   <li>holds the records that are to be moved, and leaves out each object of which one has changed;
 *   <li>puts the rest into the vault, on disk;
 *   <li>saves the activity, with the batch as pending;
 *   <li>stores and deletes in each database, and commits with the batch's number as ET data.
 * </ol>
 *
 * After an interruption, the ET data says in which databases the last step is yet to be done.
 */
final class Accumulator {
    private final ServerContext context;
    private final RecordCalls calls;
    private final Optional<VaultWriter> vault;
    private final Consumer<Activity> saved;
    /** A record that two objects have is gone when the second comes. */
    private final Map<FileAddress, RoaringBitmap> moved = new HashMap<>();

    private Activity activity;
    private Map<Activity.Count, Long> counts;

    /** @param saved told of each state that is on disk */
    Accumulator(
            ServerContext context,
            Activity activity,
            RecordCalls calls,
            Optional<VaultWriter> vault,
            Consumer<Activity> saved) {
        this.context = context;
        this.activity = activity;
        this.calls = calls;
        this.vault = vault;
        this.saved = saved;
        counts = new HashMap<>(activity.progress().counts());
    }

    private void count(Activity.Count what, long more) {
        counts.merge(what, more, Long::sum);
    }

    private void save(long position, long batch, List<BusinessObject> pending, boolean finished) throws IOException {
        activity = activity.with(new Activity.Progress(
                        position,
                        batch,
                        Map.copyOf(counts),
                        vault.isPresent() ? vault.get().sync() : new TreeMap<>(),
                        pending))
                .save(context.directory());
        saved.accept(activity);
        if (vault.isPresent()) {
            vault.get().publish(activity.progress(), finished);
        }
    }

    /** Finishes the batch that was pending when the activity was interrupted. */
    void resume() throws IOException {
        if (vault.isPresent()) {
            vault.get().publish(activity.progress(), false);
        }
        apply(activity.progress().pending(), false);
    }

    void finish() throws IOException {
        save(activity.progress().position(), activity.progress().batch(), List.of(), true);
    }

    void take(List<BusinessObject> batch) throws IOException {
        List<BusinessObject> accepted = new ArrayList<>();
        for (BusinessObject object : batch) {
            List<BusinessObject.Kept> records = object.archived().stream()
                    .filter(record -> !movedOf(record).contains((int) record.isn()))
                    .toList();
            if (records.stream()
                    .filter(BusinessObject.Kept::moves)
                    .allMatch(record ->
                            calls.hold(record.from(), record.isn(), record.image()) == RecordCalls.Held.SAME)) {
                records.stream()
                        .filter(BusinessObject.Kept::moves)
                        .forEach(record -> movedOf(record).add((int) record.isn()));
                accepted.add(new BusinessObject(object.position(), records, object.stored()));
            }
        }
        count(Activity.Count.SKIPPED, batch.size() - accepted.size());
        for (BusinessObject object : accepted) {
            count(Activity.Count.OBJECTS, object.records() > 0 ? 1 : 0);
            for (BusinessObject.Kept record : object.archived()) {
                // What is deleted must be in the vault as it is now, even if an earlier object had a copy.
                if (record.moves() || !vault.orElseThrow().has(record)) {
                    vault.orElseThrow().add(counts.getOrDefault(Activity.Count.OBJECTS, 0L), record);
                    count(Activity.Count.ARCHIVED, 1);
                }
            }
        }
        save(batch.get(batch.size() - 1).position(), activity.progress().batch() + 1, accepted, false);
        apply(accepted, true);
        // The holds of the objects that were left out.
        calls.backout();
    }

    private RoaringBitmap movedOf(BusinessObject.Kept record) {
        return moved.computeIfAbsent(record.from(), any -> new RoaringBitmap());
    }

    /** The ET data: how far a batch has got in one database. */
    private record Mark(long batch, int stored, int present, int deleted, boolean isDone) {
        static Mark of(String etData, long batch) {
            String[] words = etData.split(" ", -1);
            return words[0].equals(Long.toString(batch))
                    ? new Mark(
                            batch,
                            Integer.parseInt(words[1]),
                            Integer.parseInt(words[2]),
                            Integer.parseInt(words[3]),
                            words[4].equals("true"))
                    : new Mark(batch, 0, 0, 0, false);
        }

        String etData() {
            return batch + " " + stored + " " + present + " " + deleted + " " + isDone;
        }
    }

    /** The databases that only get records commit first, so that nothing is deleted before it has been transferred. */
    private void apply(List<BusinessObject> batch, boolean held) {
        Set<Integer> deleting =
                moves(batch).map(record -> record.from().database()).collect(toCollection(TreeSet::new));
        Map<Integer, List<BusinessObject.Stored>> stores = batch.stream()
                .flatMap(object -> object.stored().stream())
                .collect(groupingBy(record -> record.to().database()));
        Map<Integer, Mark> marks = new LinkedHashMap<>();
        Stream.concat(stores.keySet().stream().filter(id -> !deleting.contains(id)), deleting.stream())
                .forEach(id -> marks.put(
                        id, Mark.of(calls.etData(id), activity.progress().batch())));
        Set<Integer> unheld = new HashSet<>(held ? Set.of() : marks.keySet());
        marks.replaceAll(
                (id, mark) -> mark.isDone ? mark : store(id, stores.getOrDefault(id, List.of()), mark, unheld));
        List<BusinessObject> deletable = batch.stream()
                .filter(object -> moves(List.of(object))
                        .filter(record -> unheld.contains(record.from().database())
                                && !requireNonNull(marks.get(record.from().database())).isDone)
                        .allMatch(record ->
                                calls.hold(record.from(), record.isn(), record.image()) != RecordCalls.Held.CHANGED))
                .toList();
        count(Activity.Count.SKIPPED, batch.size() - deletable.size());
        marks.replaceAll((id, mark) -> mark.isDone ? mark : delete(id, deletable, mark));
        for (Mark mark : marks.values()) {
            count(Activity.Count.STORED, mark.stored);
            count(Activity.Count.PRESENT, mark.present);
            count(Activity.Count.DELETED, mark.deleted);
        }
    }

    private static Stream<BusinessObject.Kept> moves(List<BusinessObject> objects) {
        return objects.stream().flatMap(object -> object.archived().stream()).filter(BusinessObject.Kept::moves);
    }

    /** Commits on the way where a user may not hold so many. That gives up the other holds there, too. */
    private Mark store(int database, List<BusinessObject.Stored> records, Mark start, Set<Integer> unheld) {
        Mark mark = start;
        for (BusinessObject.Stored record : records.subList(start.stored + start.present, records.size())) {
            boolean isNew;
            try {
                isNew = calls.store(record);
            } catch (CallFailure e) {
                if (!e.is(ResponseCode.TOO_MANY_HOLDS) && !e.is(ResponseCode.CANNOT_HOLD)) {
                    throw e;
                }
                calls.commit(database, mark.etData());
                unheld.add(database);
                isNew = calls.store(record);
            }
            mark = new Mark(mark.batch, mark.stored + (isNew ? 1 : 0), mark.present + (isNew ? 0 : 1), 0, false);
        }
        if (unheld.contains(database)) {
            calls.commit(database, mark.etData());
        }
        return mark;
    }

    private Mark delete(int database, List<BusinessObject> objects, Mark mark) {
        int deleted = 0;
        for (BusinessObject.Kept record : moves(objects)
                .filter(some -> some.from().database() == database)
                .toList()) {
            deleted += calls.delete(record.from(), record.isn()) ? 1 : 0;
        }
        Mark done = new Mark(mark.batch, mark.stored, mark.present, deleted, true);
        calls.commit(database, done.etData());
        return done;
    }
}
