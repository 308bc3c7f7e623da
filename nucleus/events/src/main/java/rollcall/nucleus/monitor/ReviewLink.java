package rollcall.nucleus.monitor;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rollcall.operator.display.Table;

/** A nucleus's end of its way to Review. Thread-safe. */
public final class ReviewLink implements AutoCloseable {
    private record Way(ReviewTarget target, AtomicReference<@Nullable EventQueue> socket) {}

    private final Monitors monitors;
    private final int database;
    private final Supplier<CompletableFuture<Table>> bufferPool;
    private volatile @Nullable Way way;
    private volatile boolean stopped;

    public ReviewLink(Monitors monitors, int database, Supplier<CompletableFuture<Table>> bufferPool) {
        this.monitors = monitors;
        this.database = database;
        this.bufferPool = bufferPool;
    }

    public int database() {
        return database;
    }

    /** Empty for {@code REVIEW=NO}. */
    public Optional<ReviewTarget> target() {
        return Optional.ofNullable(way).map(Way::target);
    }

    public void target(Optional<ReviewTarget> target) {
        way = target.map(chosen -> new Way(chosen, monitors.socket(chosen))).orElse(null);
        monitors.enter(this);
    }

    /** Whether the hub has told it to send nothing. */
    public boolean isStopped() {
        return stopped;
    }

    public void stopped(boolean now) {
        stopped = now;
    }

    /** What the files take, and how much of that is in memory. */
    public CompletableFuture<Table> bufferPool() {
        return bufferPool.get();
    }

    boolean isOn() {
        return way != null;
    }

    /** Null if nobody is listening. */
    @Nullable
    EventQueue queue() {
        Way current = way;
        return current == null || stopped ? null : current.socket().get();
    }

    @Override
    public void close() {
        monitors.remove(this);
    }
}
