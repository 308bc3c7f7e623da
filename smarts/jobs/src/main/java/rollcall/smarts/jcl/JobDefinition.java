package rollcall.smarts.jcl;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rollcall.operator.cards.Location;
import rollcall.svc.security.Credentials;

/**
 * A job, with its procedures and symbols resolved.
 *
 * @param user the submitter, unless the JOB statement names another; with the password that it gives
 * @param scanOnly TYPRUN=SCAN
 */
public record JobDefinition(String name, Credentials user, boolean scanOnly, Condition condition, List<Exec> steps) {
    private static final long DD_BYTES = 300;
    private static final long LINE_BYTES = 48;

    /**
     * One step.
     *
     * @param name for that of a procedure, the calling step's name, a period, and its own
     * @param dds by name, each with those that are concatenated to it
     */
    public record Exec(
            Location where, String name, String program, String parm, Condition condition, Map<String, List<Dd>> dds) {}

    /** The data sets that it names, and whether it wants each for itself. */
    public Map<String, Boolean> claims() {
        Map<String, Boolean> claims = new HashMap<>();
        steps.stream()
                .flatMap(step -> step.dds().values().stream())
                .flatMap(List::stream)
                .forEach(dd -> {
                    if (dd instanceof Dd.Named named && !named.isTemporary()) {
                        claims.merge(named.dataSet(), named.status() != Dd.Status.SHR, Boolean::logicalOr);
                    }
                });
        return claims;
    }

    /** About how much of the heap it takes. */
    public long heapBytes() {
        return steps.stream()
                .flatMap(step -> step.dds().values().stream())
                .flatMap(List::stream)
                .mapToLong(dd -> DD_BYTES
                        + (dd instanceof Dd.InStream data
                                ? data.lines().stream()
                                        .mapToLong(line -> LINE_BYTES + line.length())
                                        .sum()
                                : 0))
                .sum();
    }
}
