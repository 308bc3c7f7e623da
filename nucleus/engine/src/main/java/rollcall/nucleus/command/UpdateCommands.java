package rollcall.nucleus.command;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcall.api.AdabasBuffer;
import rollcall.nucleus.audit.Collector;
import rollcall.nucleus.auditing.AuditRecord;
import rollcall.nucleus.buffer.Dialect;
import rollcall.nucleus.buffer.FormatBuffer;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.CommandIds;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.DurableStore;
import rollcall.svc.router.ResponseCode;

/** N1, N2, A1 and E1, and HI and RI, which only take and release holds. */
final class UpdateCommands {
    private static final int NOT_PERMITTED = 1;
    private static final int IN_TRANSACTION = 2;
    private static final int IN_USE = 3;

    private UpdateCommands() {}

    static Outcome add(Request request) {
        StoredFile file = request.fileToUpdate();
        if (file.topIsn() == Isns.MAX) {
            throw new ResponseException(ResponseCode.NO_MORE_ISNS);
        }
        return addAt(request, file, file.topIsn() + 1);
    }

    static Outcome addAtGivenIsn(Request request) {
        return addAt(request, request.fileToUpdate(), request.block.isn());
    }

    private static Outcome addAt(Request request, StoredFile file, long isn) {
        if (!request.canHold(isn, HoldMode.EXCLUSIVE)) {
            return Outcome.WAITS;
        }
        if (!Isns.isValid(isn) || file.read(isn) != null) {
            throw new ResponseException(ResponseCode.BAD_ISN);
        }
        return write(request, file, isn, new FileRecord(file.fdt()), true);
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
        Outcome outcome =
                write(request, file, isn, request.block.option(1) == 'X' ? record.systemFieldsOnly() : record, false);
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
                ? write(request, file, request.record(file, isn).isn(), null, false)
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

    private static Outcome write(
            Request request, StoredFile file, long isn, @Nullable FileRecord record, boolean created) {
        Dialect dialect = request.dialect(file);
        UserSession user = request.user;
        if (record != null) {
            List<FormatBuffer> formats = request.formats(file);
            for (int pair = 0; pair < formats.size(); pair++) {
                formats.get(pair)
                        .apply(request.call.buffer(AdabasBuffer.RECORD, pair).content(), record, dialect);
            }
            if (!formats.get(0).isWhole()) {
                SystemFields.fill(record, created, user, request.workspace.clock());
            }
        }
        Collector collector = request.workspace.auditing().collectorOf(file.number());
        Optional<byte[]> before = Optional.ofNullable(collector == null ? null : file.read(isn));
        int length = request.database().write(user.transaction(), file, isn, record, dialect.large());
        request.block.isn(isn).lengths(length, 0);
        if (collector != null) {
            collector.changed(
                    request.call,
                    user.profile().etId(),
                    file,
                    user.transaction().id(),
                    record == null ? List.of() : request.formats(file),
                    new AuditRecord.Images(isn, before, Optional.ofNullable(file.read(isn))));
        }
        if (user.profile().hasEtLogic()) {
            request.hold(isn, HoldMode.EXCLUSIVE);
        } else {
            request.database().commit(user.transaction());
            request.workspace.holds().release(user, new RecordId(file.number(), isn));
        }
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

    /** A record that was changed stays held until the transaction ends. */
    static Outcome release(Request request) {
        UserSession user = request.user;
        boolean all = request.block.isn() == 0;
        List<RecordId> records = all
                ? user.heldRecords()
                : List.of(new RecordId(request.file(null).number(), request.block.isn()));
        records.stream()
                .filter(record -> !user.transaction().hasChanged(record))
                .forEach(record -> request.workspace.holds().release(user, record));
        if (records.stream().anyMatch(user::holds)) {
            throw new ResponseException(all ? ResponseCode.DONE_IN_PART : ResponseCode.BAD_ISN);
        }
        return Outcome.DONE;
    }
}
