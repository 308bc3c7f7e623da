package rollcall.nucleus.transaction;

/** Events since the database was opened. */
public final class Counters {
    long commits;
    long backouts;
    long logRecords;
    long logSyncs;
    long checkpoints;

    Counters() {}

    public long commits() {
        return commits;
    }

    public long backouts() {
        return backouts;
    }

    public long logRecords() {
        return logRecords;
    }

    public long logSyncs() {
        return logSyncs;
    }

    public long checkpoints() {
        return checkpoints;
    }
}
