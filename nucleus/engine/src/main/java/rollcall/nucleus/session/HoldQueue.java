package rollcall.nucleus.session;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.operator.display.Table;
import rollcall.svc.router.ResponseCode;

/** Who holds which record, and who waits for one. Waiters are served in order of arrival, after any who share it already. */
public final class HoldQueue {
    private static final int QUEUE_FULL = 1;
    private static final int UPGRADE_CONFLICT = 8;
    private static final int DEADLOCK = 9;

    /** About what one hold takes in the heap. */
    private static final int HOLD_BYTES = 320;

    private static final class Hold {
        final RecordId record;
        final Set<UserSession> holders = new LinkedHashSet<>(2);
        final Deque<UserSession> waiters = new ArrayDeque<>(0);
        boolean exclusive;

        /** The waiter who was let through last, and whose command is being run again. */
        @Nullable
        UserSession invited;

        Hold(RecordId record) {
            this.record = record;
        }

        boolean admits(UserSession user, HoldMode mode) {
            return holders.size() == (holders.contains(user) ? 1 : 0) || !(exclusive || mode == HoldMode.EXCLUSIVE);
        }
    }

    record Wait(Hold hold, HoldMode mode) {}

    private final int capacity;
    private final int perUser;
    private final LongSupplier clock;
    private final Map<RecordId, Hold> holds = new LinkedHashMap<>();

    /** Holds whose first waiter may be able to go on. */
    private final Deque<Hold> changed = new ArrayDeque<>();

    private long waits;
    private int peak;

    public HoldQueue(Limits limits, LongSupplier clock) {
        capacity = (int) Math.min(limits.holds(), Runtime.getRuntime().maxMemory() / 4 / HOLD_BYTES);
        perUser = limits.holdsPerUser();
        this.clock = clock;
    }

    /** Whether the user can have the record now. It does not take the hold: {@link #take} does, once the command can no longer fail. */
    public boolean isAvailable(UserSession user, RecordId record, HoldMode mode) {
        Hold hold = holds.get(record);
        boolean has = user.held.containsKey(record);
        if (!has && mode != HoldMode.CALL && user.held.size() >= perUser) {
            throw new ResponseException(ResponseCode.TOO_MANY_HOLDS);
        }
        if (hold == null && mode != HoldMode.CALL && holds.size() >= capacity) {
            throw new ResponseException(ResponseCode.CANNOT_HOLD, QUEUE_FULL);
        }
        return hold == null || (hold.admits(user, mode) && (has || hold.waiters.isEmpty() || hold.invited == user));
    }

    /** Puts the user in line for a record that is not available; response 145 if that would be a deadlock. */
    public void await(UserSession user, RecordId record, HoldMode mode) {
        Hold hold = requireNonNull(holds.get(record));
        assert user.wait == null : "a user waits for two records";
        boolean upgrade = hold.holders.contains(user);
        if (leadsBackTo(user, hold)) {
            throw new ResponseException(ResponseCode.CANNOT_HOLD, upgrade ? UPGRADE_CONFLICT : DEADLOCK);
        }
        if (upgrade) {
            hold.waiters.addFirst(user);
        } else {
            hold.waiters.addLast(user);
        }
        user.wait = new Wait(hold, mode);
        waits++;
    }

    /** Whoever waits for a record waits, in the end, for all its other holders. */
    private static boolean leadsBackTo(UserSession user, Hold wanted) {
        Set<Hold> seen = new HashSet<>();
        Deque<UserSession> awaited = new ArrayDeque<>(wanted.holders);
        awaited.remove(user);
        for (UserSession other = awaited.poll(); other != null; other = awaited.poll()) {
            if (other == user) {
                return true;
            }
            if (other.wait != null && seen.add(other.wait.hold())) {
                awaited.addAll(other.wait.hold().holders);
            }
        }
        return false;
    }

    /** Holds a record. A hold that the user has already is never weakened. */
    public void take(UserSession user, RecordId record, HoldMode mode, int commandId) {
        if (mode == HoldMode.CALL) {
            return;
        }
        Hold hold = holds.computeIfAbsent(record, Hold::new);
        hold.holders.add(user);
        hold.exclusive |= mode == HoldMode.EXCLUSIVE;
        assert !hold.exclusive || hold.holders.size() == 1 : "an exclusive hold is shared";
        assert user.wait == null : "a user takes a hold while waiting for one";
        if (user.held.isEmpty()) {
            user.transactionBegan = clock.getAsLong();
        }
        user.held.merge(record, mode, (a, b) -> a.compareTo(b) >= 0 ? a : b);
        if (mode == HoldMode.SEQUENCE) {
            user.heldBySequence
                    .computeIfAbsent(commandId, id -> new HashSet<>())
                    .add(record);
        }
        peak = Math.max(peak, holds.size());
    }

    public void release(UserSession user, RecordId record) {
        if (user.held.remove(record) != null) {
            Hold hold = requireNonNull(holds.get(record));
            boolean wasHolder = hold.holders.remove(user);
            assert wasHolder : "a user and a hold disagree";
            hold.exclusive = false;
            review(hold);
        }
    }

    /** Turns an exclusive hold into a shared one. */
    public void share(UserSession user, RecordId record) {
        if (user.held.replace(record, HoldMode.EXCLUSIVE, HoldMode.SHARED)) {
            Hold hold = requireNonNull(holds.get(record));
            hold.exclusive = false;
            review(hold);
        }
    }

    public boolean isHeld(RecordId record) {
        return holds.containsKey(record);
    }

    private void review(Hold hold) {
        if (!hold.waiters.isEmpty()) {
            changed.add(hold);
        } else if (hold.holders.isEmpty()) {
            holds.remove(hold.record, hold);
        }
    }

    public void releaseAll(UserSession user) {
        releaseOnly(user, user.heldRecords());
    }

    /** Releases these holds at the end of a transaction. The other holds belong to the next, which begins now. */
    public void releaseOnly(UserSession user, List<RecordId> records) {
        records.forEach(record -> release(user, record));
        user.heldBySequence.values().removeIf(sequence -> sequence.stream().noneMatch(user::holds));
        user.transactionBegan = clock.getAsLong();
    }

    /** Releases what was held only until the next read of these sequences. */
    public void releaseSequences(UserSession user, IntPredicate commandIds) {
        if (user.heldBySequence.isEmpty()) {
            return;
        }
        List<RecordId> records = user.heldBySequence.entrySet().stream()
                .filter(entry -> commandIds.test(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList();
        user.heldBySequence.keySet().removeIf(commandIds::test);
        for (RecordId record : records) {
            if (user.held.get(record) == HoldMode.SEQUENCE
                    && user.heldBySequence.values().stream().noneMatch(others -> others.contains(record))) {
                release(user, record);
            }
        }
    }

    /** The next user whose command should be run again now. */
    public Optional<UserSession> nextResumed() {
        for (Hold hold = changed.peek(); hold != null; hold = changed.peek()) {
            UserSession first = hold.waiters.peek();
            if (first != null && hold.admits(first, requireNonNull(first.wait).mode())) {
                hold.invited = hold.waiters.remove();
                first.wait = null;
                return Optional.of(first);
            }
            changed.remove().invited = null;
            if (first == null) {
                review(hold);
            }
        }
        return Optional.empty();
    }

    /** Takes the user out of any line. */
    void endWait(UserSession user) {
        Wait wait = user.wait;
        if (wait != null) {
            user.wait = null;
            wait.hold().waiters.remove(user);
            review(wait.hold());
        }
    }

    public boolean anyIn(int file) {
        return holds.keySet().stream().anyMatch(record -> record.file() == file);
    }

    public int size() {
        return holds.size();
    }

    public int peak() {
        return peak;
    }

    /** How many commands have had to wait. */
    public long waits() {
        return waits;
    }

    /** A row for each holder of the first so many records. */
    public Table display(int most) {
        Table table = new Table("FILE", "ISN", "JOB", "USER", "WAITERS", "MODE", "ID");
        holds.values().stream()
                .limit(most)
                .forEach(hold -> hold.holders.forEach(user -> table.add(
                        hold.record.file(),
                        hold.record.isn(),
                        user.caller().job(),
                        user.caller().user(),
                        hold.waiters.size(),
                        hold.exclusive ? "EXCLUSIVE" : "SHARED",
                        user.id())));
        return table;
    }
}
