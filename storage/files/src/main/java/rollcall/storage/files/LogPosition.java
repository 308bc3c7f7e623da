package rollcall.storage.files;

import java.io.IOException;

/** An offset in a log, for which any thread may wait. {@link LogWriter#requestSync()} gives one. */
public final class LogPosition {
    private final LogWriter log;
    private final long offset;

    LogPosition(LogWriter log, long offset) {
        this.log = log;
        this.offset = offset;
    }

    /** Returns when the log is on disk up to this position. The calling thread does the sync, unless another has done it. */
    public void awaitDurable() throws IOException {
        log.syncTo(offset);
    }
}
