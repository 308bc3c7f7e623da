package rollcall.smarts.sysparm;

import java.util.List;
import java.util.stream.IntStream;
import rollcall.dispatcher.core.Placement;
import rollcall.dispatcher.core.SubgroupSpec;
import rollcall.dispatcher.core.TaskGroupSpec;
import rollcall.dispatcher.core.ThreadGroupSpec;
import rollcall.dispatcher.core.TimeLimits;
import rollcall.storage.pool.SubpoolSpec;
import rollcall.storage.region.Residence;

/** The expected numbers of users, and the sizes that follow from them where no sysparm says otherwise. */
record Workload(int average, int maximum) {
    static final int MAX = 32_767;
    private static final int STANDARD_MAXIMUM = 50;
    private static final int SPARE_TIBS = 16;
    private static final int THREAD_BYTES = 256 << 10;

    /** A value of 0 was not given. */
    static Workload of(int average, int maximum) {
        int peak = maximum > 0 ? maximum : average > 0 ? Math.min(4 * average, MAX) : STANDARD_MAXIMUM;
        return new Workload(average > 0 ? average : Math.max(1, peak / 4), peak);
    }

    /** Some more than there are users, for attached work. */
    int tibs() {
        return maximum + SPARE_TIBS;
    }

    TaskGroupSpec taskGroup(int mostTasks) {
        return new TaskGroupSpec(
                Placement.DEFAULT_GROUP,
                between(1, between(4, average / 64, 16), mostTasks),
                TaskGroupSpec.DEFAULT_PRIORITY,
                Math.max(average, TaskGroupSpec.DEFAULT_QUEUE));
    }

    /** At most as many threads as fill a quarter of the region. */
    ThreadGroupSpec threadGroup(long regionBytes, int extensionBytes) {
        int room = (int) Math.min(regionBytes / 4 / (THREAD_BYTES + extensionBytes), Integer.MAX_VALUE);
        int threads = between(1, between(4, average / 16, 64), room);
        return new ThreadGroupSpec(
                Placement.DEFAULT_GROUP,
                List.of(new SubgroupSpec(Placement.DEFAULT_GROUP, THREAD_BYTES, threads, TimeLimits.NONE)));
    }

    List<SubpoolSpec> generalSubpools() {
        return List.of(
                subpool(128, 4 * average, Residence.ANY),
                subpool(1 << 10, average / 4, Residence.ANY),
                subpool(8 << 10, 0, Residence.ANY));
    }

    /** @param areas how many calls of ordinary size can be under way before the pool expands */
    static List<SubpoolSpec> adabasSubpools(int areas) {
        return List.of(
                new SubpoolSpec(2 << 10, areas, Math.max(areas, 32), Residence.ANY),
                subpool(16 << 10, 0, Residence.ANY));
    }

    int adabasAreas() {
        return Math.max(32, average);
    }

    /** Slots that double in size, each with room for the headers beside that many bytes of a program's own. */
    List<SubpoolSpec> rollSubpools() {
        int headers = 64;
        return IntStream.rangeClosed(9, 21)
                .mapToObj(power -> subpool((1 << power) + headers, power <= 12 ? average : 0, Residence.DS))
                .toList();
    }

    /** An expansion is at least 1 MiB, so that growing is rare and its messages few. */
    private static SubpoolSpec subpool(int elementBytes, int count, Residence residence) {
        return new SubpoolSpec(elementBytes, count, Math.max(count, Math.max(1, (1 << 20) / elementBytes)), residence);
    }

    private static int between(int least, int value, int most) {
        return Math.max(least, Math.min(value, most));
    }
}
