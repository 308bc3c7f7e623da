package rollcall.nucleus.command;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.References;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.svc.router.ResponseCode;

/** N1, N2, A1 and E1, and HI and RI, which only take and release holds. */
final class UpdateCommands {
    private static final int NOT_PERMITTED = 1;
    private static final int IN_TRANSACTION = 2;
    private static final int IN_USE = 3;
    private static final int FREE_ISNS_TRIED = 64;

    private UpdateCommands() {}

    static Outcome add(Request request) {
        StoredFile file = request.fileToUpdate();
        // A record that an open transaction has deleted is still held, and may come back.
        OptionalLong free = file.freeIsns()
                .limit(FREE_ISNS_TRIED)
                .filter(isn -> !request.workspace.holds().isHeld(new RecordId(file.number(), isn)))
                .findFirst();
        if (free.isEmpty() && file.topIsn() == Isns.MAX) {
            throw new ResponseException(ResponseCode.NO_MORE_ISNS);
        }
        return addAt(request, file, free.orElse(file.topIsn() + 1));
    }

    static Outcome addAtGivenIsn(Request request) {
        return addAt(request, request.fileToUpdate(), request.block.isn());
    }

    private static Outcome addAt(Request request, StoredFile file, long isn) {
        if (!request.canHold(isn, HoldMode.EXCLUSIVE)) {
            return Outcome.WAITS;
        }
        if (!Isns.isValid(isn) || isn < file.fdt().settings().lowestIsn() || file.read(isn) != null) {
            throw new ResponseException(ResponseCode.BAD_ISN);
        }
        return new RecordChanges(request).write(file, isn, new FileRecord(file.fdt()), true);
    }

    static Outcome update(Request request) {
        StoredFile file = request.fileToUpdate();
        long isn = request.block.isn();
        if (!request.hasOption('H')
                && !request.user.profile().isExclusiveIn(file.number())
                && !request.user.holdsExclusively(new RecordId(file.number(), isn))) {
            throw new ResponseException(ResponseCode.NOT_HELD);
        }
        if (!request.canHold(isn, HoldMode.EXCLUSIVE)) {
            return Outcome.WAITS;
        }
        FileRecord record = file.expand(request.record(file, isn).compressed());
        Outcome outcome = new RecordChanges(request)
                .write(file, isn, request.block.option(1) == 'X' ? record.systemFieldsOnly() : record, false);
        request.advanceStream(file);
        return outcome;
    }

    static Outcome delete(Request request) {
        StoredFile file = request.fileToUpdate();
        long isn = request.block.isn();
        if (isn == 0) {
            return refresh(request, file);
        }
        return request.canHold(isn, HoldMode.EXCLUSIVE)
                ? new RecordChanges(request)
                        .write(file, request.record(file, isn).isn(), null, false)
                : Outcome.WAITS;
    }

    private static Outcome refresh(Request request, StoredFile file) {
        DurableStore database = request.database();
        if (!file.fdt().isRefreshable() || CommandIds.isGiven(request.block.commandId())) {
            throw new ResponseException(ResponseCode.REFRESH_REFUSED, NOT_PERMITTED);
        }
        if (request.user.holdsRecords()
                || request.workspace.holds().anyIn(file.number())
                || database.store().hasSnapshotOf(file)) {
            throw new ResponseException(
                    ResponseCode.REFRESH_REFUSED, request.user.holdsRecords() ? IN_TRANSACTION : IN_USE);
        }
        for (References.Link link : database.store().references().to(file.number())) {
            if (link.child() != file
                    && (link.child().list(link.constraint().foreignKey()).size() > 0
                            || request.workspace.holds().anyIn(link.child().number()))) {
                throw new ResponseException(
                        ResponseCode.BROKEN_REFERENCE, 0, link.constraint().name());
            }
        }
        Optional.ofNullable(request.workspace.auditing().collectorOf(file.number()))
                .ifPresent(collector -> collector.changed(
                        request.call,
                        request.user.profile().etId(),
                        file,
                        0,
                        List.of(),
                        new AuditRecord.Images(0, Optional.empty(), Optional.empty())));
        database.maintenance().define(database.store().stage(file.number(), file.fdt(), file.defined()));
        return Outcome.DONE;
    }

    static Outcome hold(Request request) {
        HoldMode mode = HoldMode.of(request.block.option(3));
        StoredFile file = request.file(mode);
        if (!request.canHold(request.block.isn(), mode)) {
            return Outcome.WAITS;
        }
        request.hold(request.record(file, request.block.isn()).isn(), mode);
        return Outcome.DONE;
    }

    /** A record that was changed stays held until the transaction ends. With option S in the third place, the others stay as shared holds. */
    static Outcome release(Request request) {
        UserSession user = request.user;
        boolean all = request.block.isn() == 0;
        List<RecordId> records = all
                ? user.heldRecords()
                : List.of(new RecordId(request.file(null).number(), request.block.isn()));
        boolean shares = request.block.option(3) == 'S';
        records.stream().filter(record -> !user.transaction().needs(record)).forEach(record -> {
            if (shares) {
                request.workspace.holds().share(user, record);
            } else {
                request.workspace.holds().release(user, record);
            }
        });
        if (records.stream()
                .anyMatch(record -> user.holds(record) && user.transaction().needs(record))) {
            throw new ResponseException(all ? ResponseCode.DONE_IN_PART : ResponseCode.BAD_ISN);
        }
        return Outcome.DONE;
    }
}
