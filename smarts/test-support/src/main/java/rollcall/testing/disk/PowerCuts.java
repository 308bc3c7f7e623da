package rollcall.testing.disk;

import java.nio.file.Path;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** Runs some work again and again on a {@link SimulatedDisk}, cuts the power at a seeded point, and checks what is left. */
public final class PowerCuts {
    /** How many seeds a sweep takes. */
    public static final int SEEDS = Integer.getInteger("rollcall.seeds", 40);

    /** One try. */
    public interface Trial {
        /** Works, and notes what has been promised. Once the power is cut it may throw, but must let go of its files. */
        void work(SimulatedDisk disk) throws Exception;

        /** Opens what is left, with the power back, and throws if a promise is broken. */
        void check(SimulatedDisk disk) throws Exception;
    }

    /** Sets up a try in an empty directory. What it writes there counts as synced. */
    @FunctionalInterface
    public interface Scenario {
        Trial prepare(Path directory, long seed) throws Exception;
    }

    private final Scenario scenario;
    private final Set<String> sites = new TreeSet<>();

    /** The most operations that the work has been seen to take. */
    private long operations;

    /** Runs the work once to its end, to learn how long it is. */
    public PowerCuts(Scenario scenario) throws Exception {
        this.scenario = scenario;
        run(0, Long.MAX_VALUE, "");
    }

    /** Fails, naming the seed, if a promise is broken. */
    public void sweep(int seeds) {
        for (long seed = 1; seed <= seeds; seed++) {
            try {
                run(seed, pointOf(seed), "");
            } catch (Exception | AssertionError e) {
                throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
            }
        }
    }

    /** The places in the code that have synced in the work so far. */
    public Set<String> syncSites() {
        return new TreeSet<>(sites);
    }

    /** Leaves out the syncs of each place in turn. Returns the places for which no seed up to the given one shows a loss. */
    public Set<String> syncsThatNoLossShows(int seeds) {
        return syncsThatNoLossShows(syncSites(), seeds);
    }

    /** Leaves out only some places, such as those that other work has not covered. */
    public Set<String> syncsThatNoLossShows(Set<String> places, int seeds) {
        Set<String> unnoticed = new TreeSet<>(places);
        unnoticed.removeIf(
                site -> sites.contains(site) && LongStream.rangeClosed(1, seeds).anyMatch(seed -> fails(seed, site)));
        return unnoticed;
    }

    private boolean fails(long seed, String leftOut) {
        try {
            run(seed, pointOf(seed), leftOut);
            return false;
        } catch (Exception | AssertionError e) {
            return true;
        }
    }

    /** One cut in ten comes after the work has ended. */
    private long pointOf(long seed) {
        return new SplittableRandom(~seed).nextLong(operations + operations / 10 + 1);
    }

    private void run(long seed, long point, String leftOut) throws Exception {
        try (ScratchDirectory scratch = ScratchDirectory.create()) {
            Trial trial = scenario.prepare(scratch.path(), seed);
            SimulatedDisk disk = new SimulatedDisk(seed);
            disk.leaveOutSyncsAt(leftOut);
            disk.cutPowerAfter(point);
            try {
                trial.work(disk);
            } catch (Exception e) {
                if (!disk.isCut()) {
                    throw e;
                }
            }
            if (leftOut.isEmpty()) {
                operations = Math.max(operations, disk.operations());
                sites.addAll(disk.syncSites());
            }
            disk.cutPower();
            disk.restorePower();
            trial.check(disk);
        }
    }
}
