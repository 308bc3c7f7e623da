package rollcall.nucleus.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.buffer.KeyRange;
import rollcall.nucleus.fdt.Constraint;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.record.StoredValues;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.store.References;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.RecordChange;
import rollcall.svc.router.ResponseCode;

/**
 * Works out what the referential constraints make of some changes, and writes nothing. It holds the records that are to follow, and shares
 * those that a changed foreign key refers or referred to. So no backout of this or another transaction can break a reference.
 */
final class ReferenceCheck {
    private static final int TOO_MUCH_FOLLOWS = 2;
    private static final long MAX_BYTES = 64 << 20;
    private static final int ENTRY_BYTES = 200;

    private final Request request;
    private final References references;

    /** For each record, the whole way from its first state to its planned one. */
    private final Map<RecordId, RecordChange> planned = new LinkedHashMap<>();

    private final Deque<RecordChange> steps = new ArrayDeque<>();
    private final Set<RecordId> followers = new LinkedHashSet<>();

    /** By file, the records whose planned values the inverted lists do not have yet. */
    private final Map<Integer, Set<Long>> unlisted = new HashMap<>();

    private long bytes;

    ReferenceCheck(Request request) {
        this.request = request;
        references = request.database().store().references();
    }

    /** Adds a change that has been written. */
    void add(RecordChange change) {
        if (references.involve(change.record().file())) {
            bytes += ENTRY_BYTES
                    + Stream.of(change.before(), change.after())
                            .flatMap(Optional::stream)
                            .mapToLong(image -> image.length)
                            .sum();
            if (bytes > MAX_BYTES) {
                throw new ResponseException(ResponseCode.TOO_MANY_HOLDS, TOO_MUCH_FOLLOWS);
            }
            planned.merge(
                    change.record(),
                    change,
                    (first, last) -> new RecordChange(first.record(), first.before(), last.after()));
            steps.add(change);
        }
    }

    /** Adds a change that is still to be written. */
    void plan(RecordChange change) {
        add(change);
        if (change.after().isPresent()) {
            unlisted.computeIfAbsent(change.record().file(), any -> new LinkedHashSet<>())
                    .add(change.record().isn());
        }
    }

    /** Gives response 196 if a constraint would be broken. Returns false if a record must be waited for. */
    boolean complete() {
        for (RecordChange step = steps.poll(); step != null; step = steps.poll()) {
            for (References.Link link : references.to(step.record().file())) {
                if (link.parent().isPresent()
                        && !follow(step, link, link.parent().get())) {
                    return false;
                }
            }
        }
        return holdParents(true);
    }

    /** All that a change needs at once in a subtransaction. Returns false if a record must be waited for. */
    boolean holdParents() {
        return holdParents(false);
    }

    /** The further changes that the constraints ask for. */
    List<RecordChange> followers() {
        return followers.stream()
                .map(record -> requireNonNull(planned.get(record)))
                .toList();
    }

    private boolean follow(RecordChange step, References.Link link, References.Key parent) {
        Constraint constraint = link.constraint();
        Constraint.Action action = step.after().isEmpty() ? constraint.onDelete() : constraint.onUpdate();
        References.Key foreign = new References.Key(link.child(), constraint.foreignKey());
        for (byte[] lost : without(keysOf(parent, step.before()), keysOf(parent, step.after()))) {
            if (holdersOf(parent, lost).findAny().isPresent()) {
                continue;
            }
            for (RecordId child : holdersOf(foreign, lost).toList()) {
                if (action == Constraint.Action.REFUSE) {
                    throw broken(constraint);
                }
                request.file(child.file(), HoldMode.EXCLUSIVE);
                if (!hold(child, HoldMode.EXCLUSIVE)) {
                    return false;
                }
                Optional<byte[]> now = imageOf(foreign.file(), child.isn());
                plan(new RecordChange(
                        child,
                        now,
                        action == Constraint.Action.CASCADE && step.after().isEmpty()
                                ? Optional.empty()
                                : Optional.of(withValue(
                                        link,
                                        now.orElseThrow(),
                                        lost,
                                        action == Constraint.Action.CASCADE
                                                ? successor(parent, step, constraint)
                                                : null))));
                followers.add(child);
            }
        }
        return true;
    }

    private static byte[] successor(References.Key parent, RecordChange step, Constraint constraint) {
        List<byte[]> values = parent.file().expand(step.after().orElseThrow()).searchable(parent.field(), 0);
        FieldDefinition key = constraint.foreignKey();
        if (values.size() != 1 || !StoredValues.fits(key, values.get(0))) {
            throw broken(constraint);
        }
        return values.get(0);
    }

    /** @param value what takes the place of a foreign key's value; null for none */
    private static byte[] withValue(References.Link link, byte[] image, byte[] lost, byte @Nullable [] value) {
        FieldDefinition key = link.constraint().foreignKey();
        FileRecord record = link.child().expand(image);
        for (int occurrence = 0; occurrence < record.occurrences(key); occurrence++) {
            for (int index = 0;
                    index < Math.max(record.count(key, occurrence), key.has(FieldOption.MU) ? 0 : 1);
                    index++) {
                if (!Arrays.equals(IndexKeys.of(key, record.get(key, occurrence, index)), lost)) {
                    continue;
                }
                if (value == null && key.has(FieldOption.NC)) {
                    record.clear(key, occurrence);
                } else {
                    record.set(key, occurrence, index, value == null ? StoredValues.NULL : value);
                }
            }
        }
        record.normalize();
        return RecordCodec.compress(record);
    }

    private boolean holdParents(boolean mustExist) {
        for (RecordChange change : planned.values()) {
            for (References.Link link : references.from(change.record().file())) {
                References.Key foreign =
                        new References.Key(link.child(), link.constraint().foreignKey());
                Set<byte[]> before = keysOf(foreign, change.before());
                Set<byte[]> after = keysOf(foreign, change.after());
                for (byte[] key : Stream.concat(without(after, before).stream(), without(before, after).stream())
                        .toList()) {
                    Optional<RecordId> parent = link.parent()
                            .flatMap(primary -> holdersOf(primary, key).findFirst());
                    if (parent.isEmpty() && mustExist && after.contains(key)) {
                        throw broken(link.constraint());
                    }
                    if (parent.isPresent() && !hold(parent.get(), HoldMode.SHARED)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** A user without ET logic commits at once, and so needs to keep nothing. */
    private boolean hold(RecordId record, HoldMode mode) {
        boolean free = request.canHold(record, mode);
        if (free && request.user.profile().hasEtLogic()) {
            request.workspace.holds().take(request.user, record, mode, 0);
            request.user.transaction().pin(record);
        }
        return free;
    }

    /** The records that will have a key. */
    private Stream<RecordId> holdersOf(References.Key descriptor, byte[] key) {
        StoredFile file = descriptor.file();
        RoaringBitmap listed = new RoaringBitmap();
        file.list(descriptor.field())
                .visit(KeyRange.only(key), null, false, Integer.MAX_VALUE, entry -> listed.add((int) entry.isn()));
        return Stream.concat(
                        listed.stream().mapToObj(Integer::toUnsignedLong),
                        unlisted.getOrDefault(file.number(), Set.of()).stream()
                                .filter(isn -> !listed.contains(isn.intValue())))
                .map(isn -> new RecordId(file.number(), isn))
                .filter(record -> !planned.containsKey(record)
                        || keysOf(descriptor, imageOf(file, record.isn())).contains(key));
    }

    private Optional<byte[]> imageOf(StoredFile file, long isn) {
        RecordChange change = planned.get(new RecordId(file.number(), isn));
        return change == null ? Optional.ofNullable(file.read(isn)) : change.after();
    }

    private static Set<byte[]> keysOf(References.Key descriptor, Optional<byte[]> image) {
        return image.map(found ->
                        IndexKeys.of(descriptor.field(), descriptor.file().expand(found)))
                .orElseGet(IndexKeys::none);
    }

    private static List<byte[]> without(Set<byte[]> keys, Set<byte[]> others) {
        return keys.stream().filter(key -> !others.contains(key)).toList();
    }

    private static ResponseException broken(Constraint constraint) {
        return new ResponseException(ResponseCode.BROKEN_REFERENCE, 0, constraint.name());
    }
}
