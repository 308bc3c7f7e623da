package rollcall.nucleus.store;

/** Names one record of a database. */
public record RecordId(int file, long isn) {}
