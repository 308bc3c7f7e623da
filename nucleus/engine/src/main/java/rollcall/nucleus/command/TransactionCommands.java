package rollcall.nucleus.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import rollcall.api.AdabasBuffer;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.nucleus.transaction.EtData;
import rollcall.nucleus.transaction.Subtransactions;
import rollcall.nucleus.transaction.Transaction;
import rollcall.svc.router.ResponseCode;

/** ET and BT, for transactions and subtransactions; the commit of CL; and C3. */
final class TransactionCommands {
    private static final int EARLIER_SAVEPOINT = 5;
    private static final int NOT_EXCLUSIVE = 11;
    private static final int NO_SUBTRANSACTIONS = 19;
    private static final int NO_ET_LOGIC = 21;

    private final Request request;
    private final ControlBlock block;
    private final UserSession user;
    private final Transaction transaction;
    private final DurableStore database;

    TransactionCommands(Request request) {
        this.request = request;
        block = request.block;
        user = request.user;
        transaction = user.transaction();
        database = request.database();
    }

    Outcome commit() {
        if (!isForSubtransaction()) {
            return commit(new EndingHolds(request), false);
        }
        if (!checkSubtransaction()) {
            return Outcome.WAITS;
        }
        block.commandId(transaction.addSavepoint());
        return Outcome.DONE;
    }

    Outcome commitAtClose() {
        return commit(EndingHolds.all(request), true);
    }

    /** The checkpoint of a user without ET logic, which can store ET data like an ET. */
    Outcome exclusiveCheckpoint() {
        if (user.profile().hasEtLogic()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, NOT_EXCLUSIVE);
        }
        database.note(transaction, true, "SYNX".getBytes(ISO_8859_1));
        return commit(EndingHolds.all(request), false);
    }

    private boolean isForSubtransaction() {
        if (block.option(1) == 'S' && !transaction.hasSubtransactions()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, NO_SUBTRANSACTIONS);
        }
        return block.option(1) == 'S';
    }

    private Outcome commit(EndingHolds holds, boolean closing) {
        byte[] data = request.call.command().writesEtData(block.option(2))
                ? request.content(AdabasBuffer.RECORD)
                : new byte[0];
        if (data.length > EtData.MAX_BYTES) {
            throw new ResponseException(ResponseCode.DATA_TOO_LONG);
        }
        if (data.length > 0) {
            request.requireWritable();
        }
        if (!checkSubtransaction()) {
            return Outcome.WAITS;
        }
        boolean counts = transaction.hasChanges() || data.length > 0;
        int number = user.transactionNumber() + (counts ? 1 : 0);
        byte[] kept = data.length > 0 ? data : ownData(request);
        boolean marksClosed = closing
                && number != 0
                && database.isWritable()
                && !request.workspace.users().limits().readOnly();
        if (!user.profile().etId().isEmpty() && (counts || marksClosed)) {
            EtData.write(database, transaction, user.profile().etId(), closing ? 0 : number, kept);
        }
        boolean changed = database.commit(transaction);
        user.remember(number, kept);
        // The holds need not wait for the disk: whoever gets the records next commits later in the same log.
        holds.settle();
        block.commandId(counts ? number : 0);
        return changed || !user.profile().hasEtLogic() ? Outcome.NEEDS_SYNC : Outcome.DONE;
    }

    /** Makes the checks that a subtransaction has put off, and backs it out if one fails. Returns false if a record must be waited for. */
    private boolean checkSubtransaction() {
        if (!transaction.hasSubtransactions()) {
            return true;
        }
        try {
            Subtransactions present = new Subtransactions(database, transaction);
            ReferenceCheck references = new ReferenceCheck(request);
            present.forEachChange(references::add);
            if (!references.complete()) {
                return false;
            }
            new RecordChanges(request).follow(references);
            present.checkUniqueValues();
            return true;
        } catch (ResponseException e) {
            if (e.response() == ResponseCode.NOT_UNIQUE || e.response() == ResponseCode.BROKEN_REFERENCE) {
                backOutTo(transaction.lastSavepoint());
            }
            throw e;
        }
    }

    private void backOutTo(int savepoint) {
        new Subtransactions(database, transaction).backOutTo(savepoint, new RecordChanges(request)::auditFollowing);
    }

    Outcome backout() {
        if (!user.profile().hasEtLogic()) {
            throw new ResponseException(ResponseCode.BAD_COMMAND, NO_ET_LOGIC);
        }
        if (isForSubtransaction()) {
            return backOutSubtransactions();
        }
        EndingHolds holds = new EndingHolds(request);
        boolean spares = block.option(2) == 'F';
        if (spares && transaction.hasChanges() && database.store().references().involve(block.file())) {
            throw new ResponseException(ResponseCode.BROKEN_REFERENCE);
        }
        if (spares && !checkSubtransaction()) {
            return Outcome.WAITS;
        }
        block.commandId(transaction.hasChanges() ? user.transactionNumber() + 1 : 0);
        boolean committed = spares && database.commitOnly(transaction, block.file());
        database.backout(transaction);
        holds.settle();
        return committed ? Outcome.NEEDS_SYNC : Outcome.DONE;
    }

    private Outcome backOutSubtransactions() {
        int wanted = block.commandId();
        backOutTo(wanted);
        block.commandId(transaction.lastSavepoint());
        if (block.commandId() != wanted) {
            throw new ResponseException(ResponseCode.DONE_IN_PART, EARLIER_SAVEPOINT);
        }
        return Outcome.DONE;
    }

    /** The ET data that the user has stored last. */
    static byte[] ownData(Request request) {
        String id = request.user.profile().etId();
        return id.isEmpty()
                ? request.user.etData()
                : EtData.of(request.database(), id).map(EtData.Entry::data).orElse(new byte[0]);
    }
}
