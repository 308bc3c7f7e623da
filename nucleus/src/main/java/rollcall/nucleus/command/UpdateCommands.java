package rollcall.nucleus.command;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rollcall.api.ControlBlock;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.Isns;
import rollcall.nucleus.store.RecordId;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.store.StoredRecord;
import rollcall.svc.router.ResponseCode;

/** N1, N2, A1 and E1, and HI and RI, which only take and release holds. */
final class UpdateCommands {
    private UpdateCommands() {}

    static Outcome add(Request request) {
        StoredFile file = request.file();
        if (file.topIsn() == Isns.MAX) {
            throw new ResponseException(ResponseCode.NO_MORE_ISNS);
        }
        return addAt(request, file, file.topIsn() + 1);
    }

    static Outcome addAtGivenIsn(Request request) {
        return addAt(request, request.file(), request.block().isn());
    }

    private static Outcome addAt(Request request, StoredFile file, long isn) {
        if (!request.canHold(isn)) {
            return Outcome.WAITS;
        }
        if (!Isns.isValid(isn) || file.read(isn) != null) {
            throw new ResponseException(ResponseCode.BAD_ISN);
        }
        return write(request, file, isn, new FileRecord(file.fdt()));
    }

    static Outcome update(Request request) {
        StoredFile file = request.file();
        ControlBlock block = request.block();
        boolean takesHold = block.option(1) == 'H' || block.option(2) == 'H';
        if (!takesHold
                && request.user().access().mayUpdate()
                && !request.user().holds(new RecordId(file.number(), block.isn()))) {
            throw new ResponseException(ResponseCode.NOT_HELD);
        }
        if (!request.canHold(block.isn())) {
            return Outcome.WAITS;
        }
        StoredRecord old = request.record(file, block.isn());
        return write(
                request,
                file,
                old.isn(),
                block.option(1) == 'X' ? new FileRecord(file.fdt()) : file.expand(old.compressed()));
    }

    static Outcome delete(Request request) {
        StoredFile file = request.file();
        long isn = request.block().isn();
        if (isn == 0) {
            throw new ResponseException(ResponseCode.REFRESH_REFUSED, 1);
        }
        return request.canHold(isn)
                ? write(request, file, request.record(file, isn).isn(), null)
                : Outcome.WAITS;
    }

    private static Outcome write(Request request, StoredFile file, long isn, @Nullable FileRecord record) {
        if (record != null) {
            request.formats().apply(request.call(), file, record);
        }
        int length = request.database().write(request.user().transaction(), file, isn, record);
        request.hold(isn);
        request.block().isn(isn).lengths(length, 0);
        return Outcome.DONE;
    }

    static Outcome hold(Request request) {
        StoredFile file = request.file();
        if (!request.canHold(request.block().isn())) {
            return Outcome.WAITS;
        }
        request.hold(request.record(file, request.block().isn()).isn());
        return Outcome.DONE;
    }

    /** A record that was changed stays held until the transaction ends. */
    static Outcome release(Request request) {
        UserSession user = request.user();
        boolean all = request.block().isn() == 0;
        List<RecordId> records = all
                ? user.heldRecords()
                : List.of(new RecordId(request.file().number(), request.block().isn()));
        records.stream()
                .filter(record -> !user.transaction().hasChanged(record))
                .forEach(record -> request.holds().release(user, record));
        if (records.stream().anyMatch(user::holds)) {
            throw new ResponseException(all ? ResponseCode.DONE_IN_PART : ResponseCode.BAD_ISN);
        }
        return Outcome.DONE;
    }
}
