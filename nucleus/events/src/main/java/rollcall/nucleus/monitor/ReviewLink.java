package rollcall.nucleus.monitor;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.display.Table;
import rollcall.svc.server.ServerHandle;
import rollcall.svc.server.ServerTable;

/** A nucleus's end of its way to Review, which it offers under its database id. Thread-safe. */
public final class ReviewLink {
    private record Way(ReviewTarget target, ServerHandle<EventQueue> queue) {}

    private final ServerTable servers;
    private final int database;
    private final Supplier<CompletableFuture<Table>> bufferPool;
    private volatile @Nullable Way way;
    private volatile boolean stopped;

    public ReviewLink(ServerTable servers, int database, Supplier<CompletableFuture<Table>> bufferPool) {
        this.servers = servers;
        this.database = database;
        this.bufferPool = bufferPool;
    }

    /** The links of the running nuclei that are set to this target, by database. */
    public static Stream<ReviewLink> to(ReviewTarget target, ServerTable servers) {
        return servers.shared(ReviewLink.class).filter(link -> link.target().equals(Optional.of(target)));
    }

    /** The ids of the hubs that the running nuclei are set to. */
    public static Set<Integer> hubs(ServerTable servers) {
        return servers.shared(ReviewLink.class)
                .flatMap(link -> link.target().stream())
                .filter(ReviewTarget::hub)
                .map(ReviewTarget::id)
                .collect(Collectors.toSet());
    }

    public int database() {
        return database;
    }

    /** Empty for {@code REVIEW=NO}. */
    public Optional<ReviewTarget> target() {
        return Optional.ofNullable(way).map(Way::target);
    }

    public void target(Optional<ReviewTarget> target) {
        way = target.map(chosen -> new Way(chosen, servers.handle(EventQueue.class, chosen.handleId())))
                .orElse(null);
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
        return current == null || stopped ? null : current.queue().shared();
    }
}
