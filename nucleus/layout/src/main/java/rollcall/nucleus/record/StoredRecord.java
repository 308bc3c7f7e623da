package rollcall.nucleus.record;

/** A compressed record and its ISN. */
@SuppressWarnings("ArrayRecordComponent")
public record StoredRecord(long isn, byte[] compressed) {}
