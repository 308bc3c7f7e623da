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
import rollcall.nucleus.record.RecordCodec;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.nucleus.session.HoldMode;
import rollcall.nucleus.session.UserSession;
import rollcall.nucleus.store.StoredFile;
import rollcall.nucleus.transaction.RecordChange;
import rollcall.svc.router.ResponseCode;

/** Writes the record of an N1, N2, A1 or E1, and those that follow from it by a constraint. */
final class RecordChanges {
    private final Request request;
    private final UserSession user;

    RecordChanges(Request request) {
        this.request = request;
        user = request.user;
    }

    /** @param record takes the call's values; null to delete */
    Outcome write(StoredFile file, long isn, @Nullable FileRecord record, boolean created) {
        Dialect dialect = request.dialect(file);
        if (record != null) {
            fill(file, record, created, dialect);
        }
        RecordId id = new RecordId(file.number(), isn);
        ReferenceCheck references =
                request.database().store().references().involve(file.number()) ? new ReferenceCheck(request) : null;
        if (references != null) {
            Optional<FileRecord> after = Optional.ofNullable(record);
            after.ifPresent(FileRecord::normalize);
            references.plan(
                    new RecordChange(id, Optional.ofNullable(file.read(isn)), after.map(RecordCodec::compress)));
            if (!(user.transaction().hasSubtransactions() ? references.holdParents() : references.complete())) {
                return Outcome.WAITS;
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
        }
        if (references != null) {
            follow(references);
        }
        if (!user.profile().hasEtLogic()) {
            request.database().commit(user.transaction());
            request.workspace.holds().release(user, id);
        }
        return Outcome.DONE;
    }

    private void fill(StoredFile file, FileRecord record, boolean created, Dialect dialect) {
        List<FormatBuffer> formats = request.formats(file);
        for (int pair = 0; pair < formats.size(); pair++) {
            formats.get(pair)
                    .apply(request.call.buffer(AdabasBuffer.RECORD, pair).content(), record, dialect);
        }
        if (!formats.get(0).isWhole()) {
            SystemFields.fill(record, created, user, request.workspace.clock());
        }
        request.workspace.hyperexits().fill(file.number(), record);
    }

    /** Writes the changes that the constraints ask for. If one is refused, the others cannot stay, and the transaction is backed out. */
    void follow(ReferenceCheck references) {
        try {
            for (RecordChange change : references.followers()) {
                StoredFile file = fileOf(change);
                long isn = change.record().isn();
                Optional<byte[]> before = Optional.ofNullable(file.read(isn));
                FileRecord record = change.after().map(file::expand).orElse(null);
                if (record != null) {
                    SystemFields.fill(record, false, user, request.workspace.clock());
                    request.workspace.hyperexits().fill(file.number(), record);
                }
                request.database().write(user.transaction(), file, isn, record, file.largeValues());
                auditFollowing(new RecordChange(change.record(), before, Optional.ofNullable(file.read(isn))));
            }
        } catch (ResponseException e) {
            request.workspace.users().backout(user);
            throw new ResponseException(ResponseCode.BACKED_OUT, ResponseCode.BROKEN_REFERENCE.code(), e.field());
        }
    }

    /** Reports a change that no command has named to auditing. */
    void auditFollowing(RecordChange change) {
        Collector collector =
                request.workspace.auditing().collectorOf(change.record().file());
        if (collector != null && (change.before().isPresent() || change.after().isPresent())) {
            collector.followed(
                    request.call,
                    user.profile().etId(),
                    fileOf(change),
                    user.transaction().id(),
                    new AuditRecord.Images(change.record().isn(), change.before(), change.after()));
        }
    }

    private StoredFile fileOf(RecordChange change) {
        return request.database().store().file(change.record().file()).orElseThrow();
    }
}
