package rollcall.testing.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Shows that a sweep would notice if a sync were missing. */
public final class NeededSyncs {
    /** The search ends at the first seed that shows a loss, so only a test that fails takes this many. */
    private static final int SEEDS = 400;

    private NeededSyncs() {}

    /**
     * Leaves out each sync in turn, and fails unless a loss follows.
     *
     * @param ours a pattern that is found in the {@linkplain PowerCuts#syncSites() places} that are to be tried
     * @param explained those of them that the sweep does not need; the caller says why
     */
    public static void assertEachPreventsALoss(PowerCuts cuts, String ours, String... explained) {
        Set<String> sites = cuts.syncSites();
        sites.removeIf(Pattern.compile(ours).asPredicate().negate());
        assertThat(sites).containsAll(List.of(explained));
        sites.removeAll(Set.of(explained));
        assertThat(sites).isNotEmpty();
        assertThat(cuts.syncsThatNoLossShows(sites, SEEDS))
                .as("syncs that can be left out without a loss")
                .isEmpty();
    }
}
