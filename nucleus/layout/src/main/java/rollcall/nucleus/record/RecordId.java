package rollcall.nucleus.record;

/** Names one record of a database, or with a number from {@link Isns#FIRST_SEGMENT} on, one segment of a large object. */
public record RecordId(int file, long isn) {}
