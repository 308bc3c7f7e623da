package rollcall.nucleus.store;

import rollcall.nucleus.record.Isns;
import rollcall.nucleus.record.RecordId;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/** A record, or a segment of one of its large objects, has a wrong checksum or is missing. */
public final class DamagedRecord extends ResponseException {
    private final transient RecordId record;

    DamagedRecord(RecordId record) {
        super(ResponseCode.DAMAGED);
        this.record = record;
    }

    /** Names the record. For a segment, which does not know its record, that has the given ISN. */
    public RecordId record(long isn) {
        return record.isn() < Isns.FIRST_SEGMENT ? record : new RecordId(record.file(), isn);
    }
}
