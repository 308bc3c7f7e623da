package rollcall.nucleus.monitor;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import rollcall.svc.router.Router;

/** Where the nuclei and Review servers of an address space find each other, in whatever order they start. Thread-safe. */
public final class Monitors {
    private final Map<ReviewTarget, AtomicReference<@Nullable EventQueue>> sockets = new ConcurrentHashMap<>();
    private final Map<Integer, ReviewLink> links = new ConcurrentSkipListMap<>();

    private Monitors() {}

    public static Monitors of(Router router) {
        return router.anchor(Monitors.class, Monitors::new);
    }

    AtomicReference<@Nullable EventQueue> socket(ReviewTarget target) {
        return sockets.computeIfAbsent(target, any -> new AtomicReference<>());
    }

    /** Returns false if another server has this target. */
    public boolean plugIn(ReviewTarget target, EventQueue queue) {
        return socket(target).compareAndSet(null, queue);
    }

    public void unplug(ReviewTarget target) {
        socket(target).set(null);
    }

    void enter(ReviewLink link) {
        links.put(link.database(), link);
    }

    void remove(ReviewLink link) {
        links.remove(link.database(), link);
    }

    /** The ids of the hubs that the running nuclei are set to. */
    public Set<Integer> hubs() {
        return links.values().stream()
                .flatMap(link -> link.target().stream())
                .filter(ReviewTarget::hub)
                .map(ReviewTarget::id)
                .collect(toSet());
    }

    /** Those of the running nuclei that are set to this target, by database. */
    public List<ReviewLink> linksTo(ReviewTarget target) {
        return links.values().stream()
                .filter(link -> link.target().equals(Optional.of(target)))
                .toList();
    }
}
