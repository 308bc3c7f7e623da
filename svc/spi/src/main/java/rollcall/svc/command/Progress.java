package rollcall.svc.command;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Shows on standard error how far a file has been read: as a bar at a terminal, and elsewhere as a line now and then. */
final class Progress extends FilterInputStream {
    private static final int WIDTH = 30;
    private static final Duration BETWEEN_BARS = Duration.ofMillis(200);
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(10);

    private final PrintWriter err;
    private final boolean bar;
    private final long size;
    private final LongSupplier clock;
    private long done;
    private long lastShown;
    private boolean shown;

    /** @param size 0 if it is not known */
    Progress(InputStream in, long size, PrintWriter err, boolean bar, LongSupplier clock) {
        super(in);
        this.size = size;
        this.err = err;
        this.bar = bar;
        this.clock = clock;
        lastShown = clock.getAsLong();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        done += Math.max(0, count);
        long now = clock.getAsLong();
        if (count < 0 && shown) {
            show();
            err.print(bar ? "\n" : "");
            err.flush();
            shown = false;
        } else if (count > 0 && now - lastShown >= (bar ? BETWEEN_BARS : BETWEEN_LINES).toNanos()) {
            lastShown = now;
            shown = true;
            show();
        }
        return count;
    }

    private void show() {
        int filled = size == 0 ? 0 : (int) (WIDTH * Math.min(done, size) / size);
        String text = size == 0
                ? (done >> 20) + " MiB read"
                : "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + 100 * Math.min(done, size) / size
                        + "% of " + (size >> 20) + " MiB read";
        // The cursor stays at the left, so that a warning begins there.
        err.print(bar ? text + "\r" : text + "\n");
        err.flush();
    }
}
