package rollcall.nucleus.session;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.store.RecordId;
import rollcall.nucleus.transaction.Transaction;
import rollcall.operator.display.Table;
import rollcall.svc.router.Caller;
import rollcall.svc.router.ResponseCode;

/** A user queue element: what the nucleus knows of one user. */
public final class UserSession {
    private final Caller caller;
    private final Transaction transaction;
    private final CommandIds commandIds;
    private Access access = Access.ALL;
    private int transactionNumber;
    private long commands;
    /** The subcode of a response 9 that the user has yet to get, or 0. */
    private int backedOut;

    final Set<RecordId> held = new LinkedHashSet<>();
    long firstHoldAt;
    HoldQueue.@Nullable Wait wait;

    /**
     * What OP asked for.
     *
     * @param files the only files that may be used; empty for all
     */
    public record Access(boolean mayUpdate, Set<Integer> files) {
        public static final Access ALL = new Access(true, Set.of());
    }

    UserSession(Caller caller, Limits limits) {
        this.caller = caller;
        transaction = new Transaction(caller.user(), caller.job());
        commandIds = new CommandIds(limits.commandIds());
    }

    public Caller caller() {
        return caller;
    }

    public Transaction transaction() {
        return transaction;
    }

    public CommandIds commandIds() {
        return commandIds;
    }

    public Access access() {
        return access;
    }

    public void open(Access granted) {
        access = granted;
        commandIds.releaseAll();
    }

    public boolean holdsRecords() {
        return !held.isEmpty();
    }

    public boolean holds(RecordId record) {
        return held.contains(record);
    }

    public List<RecordId> heldRecords() {
        return List.copyOf(held);
    }

    public int nextTransactionNumber() {
        return ++transactionNumber;
    }

    /** Counts a command, and gives the response 9 that is due, if one is. */
    public void begin() {
        commands++;
        int subcode = backedOut;
        backedOut = 0;
        if (subcode != 0) {
            throw new ResponseException(ResponseCode.BACKED_OUT, subcode);
        }
    }

    void tellAtNextCall(int subcode) {
        backedOut = subcode;
    }

    void addRow(Table table) {
        table.add(
                caller.job(),
                caller.user(),
                access.mayUpdate() ? "UPD" : "ACC",
                commands,
                held.size(),
                wait == null ? "" : "WAITING");
    }
}
