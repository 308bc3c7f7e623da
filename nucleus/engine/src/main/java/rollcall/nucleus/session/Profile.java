package rollcall.nucleus.session;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What OP asked for.
 *
 * @param files the usage of each listed file; under {@link #EVERY_FILE}, an exclusive usage that has no list
 * @param restricted whether only the listed files may be used
 * @param etId empty for none
 *
 */
public record Profile(
        Set<Usage> usages,
        Map<Integer, Usage> files,
        boolean restricted,
        boolean subtransactions,
        String etId,
        Optional<Duration> idleLimit,
        Optional<Duration> transactionLimit,
        ZoneId zone,
        Conversions conversions) {
    public static final int EVERY_FILE = -1;

    /** The profile of a user who has sent no OP. */
    public static final Profile IMPLICIT = new Profile(
            Set.of(), Map.of(), false, false, "", Optional.empty(), Optional.empty(), ZoneOffset.UTC, Conversions.NONE);

    public Usage strongest() {
        return usages.stream().reduce(Usage::stronger).orElse(Usage.UPD);
    }

    public boolean mayUpdate() {
        return usages.size() != 1 || !usages.contains(Usage.ACC);
    }

    /** Whether the user commits with ET. Otherwise each update commits by itself. */
    public boolean hasEtLogic() {
        return usages.contains(Usage.UPD) || !(usages.contains(Usage.EXU) || usages.contains(Usage.EXF));
    }

    public boolean isExclusiveIn(int file) {
        return files.getOrDefault(file, Usage.ACC).isExclusive() || files.containsKey(EVERY_FILE);
    }
}
