package rollcall.smarts.soak;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;

/** What a soak has seen. For the soak's own thread. */
public final class Findings {
    private static final int EXAMPLES = 5;

    private final Map<Invariant, List<String>> violations = new EnumMap<>(Invariant.class);
    private final SortedMap<String, Long> abends = new TreeMap<>();
    private final SortedMap<String, Long> faults = new TreeMap<>();
    private final Histogram latencyMicros = new Histogram(3);
    private final Set<Invariant> checked =
            EnumSet.of(Invariant.ANSWERS, Invariant.IMAGES, Invariant.THREADS, Invariant.STARVATION);
    private long fingerprint;

    void checked(Invariant invariant) {
        checked.add(invariant);
    }

    /** The audits at the end are left out if the users never finish, and that of the heap in a short run. */
    public boolean wasChecked(Invariant invariant) {
        return checked.contains(invariant);
    }

    void violated(Invariant invariant, String how) {
        List<String> examples = violations.computeIfAbsent(invariant, key -> new ArrayList<>());
        if (examples.size() < EXAMPLES) {
            examples.add(how);
        }
    }

    void answered(long latencyNanos) {
        latencyMicros.recordValue(latencyNanos / 1000);
    }

    void abended(String id) {
        abends.merge(id, 1L, Long::sum);
    }

    void injected(String fault) {
        faults.merge(fault, 1L, Long::sum);
    }

    void observed(long time, int tid, String what) {
        fingerprint = 31 * (31 * (31 * fingerprint + time) + tid) + what.hashCode();
    }

    /** The invariants that did not hold, each with the first few cases. */
    public Map<Invariant, List<String>> violations() {
        return Collections.unmodifiableMap(violations);
    }

    public long answers() {
        return latencyMicros.getTotalCount();
    }

    /** By message id. */
    public SortedMap<String, Long> abends() {
        return Collections.unmodifiableSortedMap(abends);
    }

    public SortedMap<String, Long> faults() {
        return Collections.unmodifiableSortedMap(faults);
    }

    public double latencyMillis(double percentile) {
        return latencyMicros.getValueAtPercentile(percentile) / 1000.0;
    }

    /** Sums up who got what, and when. A simulation that is replayed has the same. */
    public long fingerprint() {
        return fingerprint;
    }
}
