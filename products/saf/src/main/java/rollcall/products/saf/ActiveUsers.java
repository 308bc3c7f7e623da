package rollcall.products.saf;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcall.operator.display.Table;

/** The users that the server has seen, each with the checks that they have passed. Guarded by the kernel. */
final class ActiveUsers {
    /** What one user counts for against GWSIZE. */
    private static final int BYTES_PER_USER = 512;

    /** One user's. */
    final class Area {
        final Counts counts = new Counts();
        private final Map<Rule, Map<String, Verdict>> caches = new WeakHashMap<>();
        Optional<Map.Entry<ReturnCode, String>> lastDenial = Optional.empty();

        @Nullable
        Verdict cached(Rule rule, String resource) {
            Map<String, Verdict> cache = caches.get(rule);
            return cache == null ? null : cache.get(resource);
        }

        /** Returns whether another check has had to go. */
        boolean keep(Rule rule, String resource, Verdict verdict) {
            Map<String, Verdict> cache = caches.computeIfAbsent(rule, any -> new LinkedHashMap<>(16, 0.75f, true));
            cache.put(resource, verdict);
            return cache.size() > rule.kept
                    && cache.remove(cache.keySet().iterator().next()) != null;
        }

        void count(Rule.Kind kind, Counts.Event event) {
            counts.add(kind, event);
            all.add(kind, event);
        }
    }

    final Counts all = new Counts();
    /** From the longest unused on. */
    private final Map<String, Area> areas = new LinkedHashMap<>(16, 0.75f, true);

    private final int most;
    private int peak;
    private long reclaimed;

    ActiveUsers(int kilobytes) {
        most = (kilobytes << 10) / BYTES_PER_USER;
    }

    Area of(String user) {
        Area area = areas.get(user);
        if (area == null) {
            if (areas.size() == most) {
                areas.remove(areas.keySet().iterator().next());
                reclaimed++;
            }
            area = new Area();
            areas.put(user, area);
            peak = Math.max(peak, areas.size());
        }
        return area;
    }

    Optional<Area> find(String user) {
        return Optional.ofNullable(areas.get(user));
    }

    boolean remove(String user) {
        return areas.remove(user) != null;
    }

    void emptyCaches() {
        areas.values().forEach(area -> area.caches.clear());
    }

    /** One of the same size that knows nobody. */
    ActiveUsers emptied() {
        return new ActiveUsers((most * BYTES_PER_USER) >> 10);
    }

    void addTo(Table summary, String owner) {
        summary.add(owner, areas.size(), peak, most, reclaimed);
    }

    Table display() {
        Table table = new Table("USER", "PASSED", "DENIED", "SAVED", "OVERWRITTEN");
        new TreeMap<>(areas)
                .forEach((user, area) -> table.add(Stream.concat(
                                Stream.of(user),
                                Stream.of(Counts.Event.values()).map(area.counts::total))
                        .toArray()));
        return table;
    }
}
