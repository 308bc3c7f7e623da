package rollcall.nucleus.session;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.operator.display.Table;
import rollcall.svc.router.Caller;
import rollcall.svc.router.ResponseCode;

/** The sessions of a nucleus, and the ways in which they end. */
public final class UserQueue {
    private static final int TRANSACTION_TIME = 2;
    private static final int STOPPED = 3;

    private final Limits limits;
    private final DurableStore database;
    private final HoldQueue holds;
    private final Map<Caller, UserSession> sessions = new LinkedHashMap<>();

    public UserQueue(Limits limits, DurableStore database, HoldQueue holds) {
        this.limits = limits;
        this.database = database;
        this.holds = holds;
    }

    public Optional<UserSession> find(Caller caller) {
        return Optional.ofNullable(sessions.get(caller));
    }

    /** Any first command opens a session. */
    public UserSession admit(Caller caller) {
        UserSession session = sessions.get(caller);
        if (session == null) {
            if (sessions.size() >= limits.users()) {
                throw new ResponseException(ResponseCode.USER_QUEUE_FULL);
            }
            session = new UserSession(caller, limits);
            sessions.put(caller, session);
        }
        return session;
    }

    public void backout(UserSession session) {
        database.backout(session.transaction());
        holds.releaseAll(session);
    }

    /** Backs out and forgets the user. */
    public void end(UserSession session) {
        holds.endWait(session).ifPresent(call -> call.complete(ResponseCode.BACKED_OUT, STOPPED, ""));
        backout(session);
        sessions.remove(session.caller());
    }

    /** Backs out one transaction that has outlasted TT, and returns its user. */
    public Optional<Caller> timeOutOne() {
        Optional<UserSession> overdue = holds.overdue();
        overdue.ifPresent(session -> {
            backout(session);
            holds.endWait(session)
                    .ifPresentOrElse(
                            call -> call.complete(ResponseCode.BACKED_OUT, TRANSACTION_TIME, ""),
                            () -> session.tellAtNextCall(TRANSACTION_TIME));
        });
        return overdue.map(UserSession::caller);
    }

    /** Answers every call that is set aside with response 148. */
    public void refuseWaiters() {
        sessions.values()
                .forEach(session ->
                        holds.endWait(session).ifPresent(call -> call.complete(ResponseCode.NOT_ACTIVE, 0, "")));
    }

    public int size() {
        return sessions.size();
    }

    public Table display(int most) {
        Table table = new Table("JOB", "USER", "TYPE", "COMMANDS", "HELD", "STATUS");
        sessions.values().stream().limit(most).forEach(session -> session.addRow(table));
        return table;
    }
}
