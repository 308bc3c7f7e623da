package rollcall.nucleus.session;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.RecordId;
import rollcall.operator.display.Table;
import rollcall.svc.router.Call;
import rollcall.svc.router.Caller;
import rollcall.svc.router.ResponseCode;

/** Who holds which record, and whose command is set aside until one is free. Waiters are served in order of arrival. */
public final class HoldQueue {
    private static final int QUEUE_FULL = 1;
    private static final int HELD_BY_ANOTHER = 2;
    private static final int DEADLOCK = 9;

    private static final class Hold {
        final RecordId record;
        final Deque<UserSession> waiters = new ArrayDeque<>(0);

        @Nullable
        UserSession owner;

        Hold(RecordId record) {
            this.record = record;
        }
    }

    record Wait(Hold hold, Call call) {}

    private final Limits limits;
    private final LongSupplier clock;
    private final Map<RecordId, Hold> holds = new LinkedHashMap<>();
    /** Users with holds, from the oldest transaction on. */
    private final Set<UserSession> holders = new LinkedHashSet<>();
    /** Holds that were released while others waited. */
    private final Deque<Hold> freed = new ArrayDeque<>();

    private long waits;

    public HoldQueue(Limits limits, LongSupplier clock) {
        this.limits = limits;
        this.clock = clock;
    }

    /**
     * Checks that the user can have the record. If another has it, sets the call aside and returns false. It does not take
     * the hold: {@link #take} does, once the command can no longer fail.
     */
    public boolean isAvailable(UserSession user, RecordId record, Call call) {
        Hold hold = holds.get(record);
        if (hold == null || hold.owner == null) {
            if (user.held.size() >= limits.holdsPerUser()) {
                throw new ResponseException(ResponseCode.TOO_MANY_HOLDS);
            }
            if (hold == null && holds.size() >= limits.holds()) {
                throw new ResponseException(ResponseCode.CANNOT_HOLD, QUEUE_FULL);
            }
            return true;
        }
        if (hold.owner == user) {
            return true;
        }
        if (call.block().option(1) == 'R') {
            throw new ResponseException(ResponseCode.CANNOT_HOLD, HELD_BY_ANOTHER);
        }
        for (UserSession other = hold.owner;
                other != null;
                other = other.wait == null ? null : other.wait.hold().owner) {
            if (other == user) {
                throw new ResponseException(ResponseCode.CANNOT_HOLD, DEADLOCK);
            }
        }
        waits++;
        hold.waiters.add(user);
        user.wait = new Wait(hold, call);
        call.setAside();
        return false;
    }

    public void take(UserSession user, RecordId record) {
        holds.computeIfAbsent(record, Hold::new).owner = user;
        user.held.add(record);
        if (holders.add(user)) {
            user.firstHoldAt = clock.getAsLong();
        }
    }

    public void release(UserSession user, RecordId record) {
        if (!user.held.remove(record)) {
            return;
        }
        Hold hold = requireNonNull(holds.get(record));
        hold.owner = null;
        if (hold.waiters.isEmpty()) {
            holds.remove(record);
        } else {
            freed.add(hold);
        }
        if (user.held.isEmpty()) {
            holders.remove(user);
        }
    }

    public void releaseAll(UserSession user) {
        user.heldRecords().forEach(record -> release(user, record));
    }

    /** The next call that was set aside and should be run again now. */
    public Optional<Call> nextResumed() {
        for (Hold hold = freed.peek(); hold != null; hold = freed.peek()) {
            if (hold.owner == null && !hold.waiters.isEmpty()) {
                return endWait(hold.waiters.element());
            }
            freed.remove();
            if (hold.owner == null) {
                holds.remove(hold.record, hold);
            }
        }
        return Optional.empty();
    }

    /** Takes the user out of the line, and returns the call that was waiting. */
    Optional<Call> endWait(UserSession user) {
        Wait wait = user.wait;
        if (wait == null) {
            return Optional.empty();
        }
        wait.hold().waiters.remove(user);
        user.wait = null;
        return Optional.of(wait.call());
    }

    /** The user whose transaction has outlasted TT, if there is one. */
    Optional<UserSession> overdue() {
        UserSession oldest = holders.isEmpty() ? null : holders.iterator().next();
        return Optional.ofNullable(oldest)
                .filter(user -> clock.getAsLong() - user.firstHoldAt
                        > limits.transactionTime().toNanos());
    }

    public boolean anyIn(int file) {
        return holds.keySet().stream().anyMatch(record -> record.file() == file);
    }

    public int size() {
        return holds.size();
    }

    /** How many commands have had to wait. */
    public long waits() {
        return waits;
    }

    public Table display(int most) {
        Table table = new Table("FILE", "ISN", "JOB", "USER", "WAITERS");
        holds.values().stream().limit(most).forEach(hold -> {
            Caller owner = requireNonNull(hold.owner).caller();
            table.add(hold.record.file(), hold.record.isn(), owner.job(), owner.user(), hold.waiters.size());
        });
        return table;
    }
}
