package rollcall.nucleus.session;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.svc.router.Caller;
import rollcall.svc.router.ResponseCode;

/** The sessions of a nucleus, and the ways in which they end. */
public final class UserQueue {
    private static final int TRANSACTION_TIME = 2;
    private static final int STOPPED = 3;
    private static final int ET_ID_TAKEN = 8;

    /** What the format buffers that are kept under IDs may take: all of them, and those of one user. */
    private static final long FORMAT_BYTES = 16 << 20;

    private static final long OWN_FORMAT_BYTES = 1 << 20;

    /** A user who has outlasted the ADARUN limit of this name. */
    public record Expiry(Caller caller, String limit) {}

    private final DurableStore database;
    private final HoldQueue holds;
    private final FileLocks locks;
    private final LongSupplier clock;
    private final ListSpace listSpace = new ListSpace(Runtime.getRuntime().maxMemory() / 4);
    private final ListSpace formatSpace = new ListSpace(FORMAT_BYTES);
    private final KeptFormats globalFormats = new KeptFormats(formatSpace, FORMAT_BYTES / 2);
    private final Map<Caller, UserSession> sessions = new LinkedHashMap<>();
    private final Map<String, UserSession> byEtId = new HashMap<>();

    /** Sessions that were stopped, until their users have been told. They do not count against NU. */
    private final Map<Caller, UserSession> stopped = new HashMap<>();

    private Limits limits;
    private int lastNumber;
    private int peak;

    public UserQueue(Limits limits, DurableStore database, HoldQueue holds, FileLocks locks, LongSupplier clock) {
        this.limits = limits;
        this.database = database;
        this.holds = holds;
        this.locks = locks;
        this.clock = clock;
    }

    public Limits limits() {
        return limits;
    }

    public void limits(Limits changed) {
        limits = changed;
    }

    public ListSpace listSpace() {
        return listSpace;
    }

    /** The formats under global IDs, which all users share. */
    public KeptFormats globalFormats() {
        return globalFormats;
    }

    public Optional<UserSession> find(Caller caller) {
        return Optional.ofNullable(sessions.get(caller));
    }

    /** The sessions, in order of arrival. */
    public List<UserSession> all() {
        return List.copyOf(sessions.values());
    }

    /** The caller's session, which any first command opens. */
    public UserSession admit(Caller caller) {
        UserSession session = sessions.get(caller);
        if (session == null) {
            if (sessions.size() >= limits.users()) {
                throw new ResponseException(ResponseCode.USER_QUEUE_FULL);
            }
            session = stopped.remove(caller);
            if (session == null) {
                session = new UserSession(
                        caller,
                        ++lastNumber,
                        new CommandIds(limits.commandIds(), listSpace),
                        new KeptFormats(formatSpace, OWN_FORMAT_BYTES));
            }
            sessions.put(caller, session);
            peak = Math.max(peak, sessions.size());
        }
        return session;
    }

    /** Begins the user's session anew; response 48 if it conflicts with another. */
    public void open(UserSession session, Profile profile) {
        if (byEtId.getOrDefault(profile.etId(), session) != session) {
            throw new ResponseException(ResponseCode.OPEN_REFUSED, ET_ID_TAKEN);
        }
        locks.checkOpen(session, profile, sessions.values());
        reset(session, profile);
    }

    private void reset(UserSession session, @Nullable Profile profile) {
        byEtId.remove(session.profile().etId());
        session.reset(profile);
        locks.enter(session);
        if (!session.profile().etId().isEmpty()) {
            byEtId.put(session.profile().etId(), session);
        }
    }

    public void backout(UserSession session) {
        database.backout(session.transaction());
        holds.releaseAll(session);
    }

    /** Backs out and forgets the user. */
    public void end(Caller caller) {
        find(caller).ifPresent(this::stop);
        stopped.remove(caller);
    }

    /** Backs out and ends the session. The user gets response 9. */
    public void stop(UserSession session) {
        interrupt(session, STOPPED);
        reset(session, null);
        sessions.remove(session.caller());
        stopped.put(session.caller(), session);
    }

    /** Backs out the user's transaction. The user gets response 9, now if a call is pending and else at the next. */
    public void interrupt(UserSession session, int subcode) {
        boolean lost =
                session.holdsRecords() || (session.notification != null && session.notification.lostTransaction());
        holds.endWait(session);
        backout(session);
        session.pending()
                .ifPresentOrElse(
                        call -> call.refuse(ResponseCode.BACKED_OUT, subcode),
                        () -> session.notification = new UserSession.Notification(subcode, lost));
    }

    /** Backs out the transactions, and stops the idle users, that have outlasted their limits. */
    public List<Expiry> timeOut() {
        List<Expiry> expired = new ArrayList<>();
        Limits.Times times = limits.times();
        for (UserSession session : all()) {
            Profile profile = session.profile();
            Usage usage = profile.strongest();
            Duration standard = usage == Usage.ACC
                    ? times.idleReader()
                    : usage == Usage.UPD ? times.idleUpdater() : times.idleExclusive();
            if (session.holdsRecords()
                    && since(session.transactionBegan)
                                    .compareTo(profile.transactionLimit().orElse(times.transaction()))
                            > 0) {
                interrupt(session, TRANSACTION_TIME);
                expired.add(new Expiry(session.caller(), "TT"));
            } else if (idleTime(session).compareTo(profile.idleLimit().orElse(standard)) > 0) {
                if (hasAnythingToLose(session)) {
                    stop(session);
                    expired.add(new Expiry(
                            session.caller(), usage == Usage.ACC ? "TNAA" : usage == Usage.UPD ? "TNAE" : "TNAX"));
                } else {
                    end(session.caller());
                }
            }
        }
        return expired;
    }

    private static boolean hasAnythingToLose(UserSession session) {
        return session.isOpened()
                || session.holdsRecords()
                || !session.commandIds().isEmpty()
                || session.notification != null;
    }

    public Duration idleTime(UserSession session) {
        return session.pending().isPresent() ? Duration.ZERO : since(session.lastActive);
    }

    private Duration since(long time) {
        return Duration.ofNanos(clock.getAsLong() - time);
    }

    /** Answers every pending call with response 148. */
    public void refusePending() {
        for (UserSession session : all()) {
            holds.endWait(session);
            session.pending().ifPresent(call -> call.refuse(ResponseCode.NOT_ACTIVE, 0));
        }
    }

    public int size() {
        return sessions.size();
    }

    public int peak() {
        return peak;
    }
}
