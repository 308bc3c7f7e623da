package rollcall.storage.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import rollcall.storage.region.Region;
import rollcall.storage.region.Residence;

class BufferPoolTest {
    private final Region region = new Region(1 << 20);
    private final List<String> console = new ArrayList<>();

    @AfterEach
    void release() {
        region.close();
    }

    private BufferPool pool(boolean grows, SubpoolSpec... subpools) {
        return new BufferPool(
                new PoolSpec("TEST", List.of(subpools), grows, Long.MAX_VALUE),
                region,
                notice -> console.add(notice.headline()));
    }

    private static SubpoolSpec subpool(int size, int count, int expansion) {
        return new SubpoolSpec(size, count, expansion, Residence.ANY);
    }

    private List<String> ids() {
        List<String> ids = console.stream().map(line -> line.substring(0, 7)).toList();
        console.clear();
        return ids;
    }

    @Test
    void aRequestTakesTheSmallestBufferThatFitsAndThenALargerOne() {
        BufferPool pool = pool(false, subpool(1024, 1, 0), subpool(64, 1, 0));
        assertThat(ids()).containsExactly("BPM0016", "BPM0006", "BPM0006");
        assertThat(pool.get(10, "", null)).isEqualTo(Region.LINE + Region.PAGE_BYTES);
        assertThat(pool.get(10, "", null)).isEqualTo(Region.LINE);
        assertThat(pool.get(10, "", null)).isEqualTo(BufferPool.NONE);
        assertThat(pool.refusals()).isOne();
        pool.close();
        assertThat(console).containsExactly("BPM0017 BP TEST Deleted successfully");
        assertThat(region.allocatedBytes()).isZero();
    }

    @Test
    void anExpansionThatStandsEmptyGoesBackToTheSystem() {
        BufferPool pool = pool(false, subpool(64, 1, 1));
        pool.get(64, "", null);
        console.clear();
        long second = pool.get(64, "", null);
        assertThat(ids()).containsExactly("BPM0004", "BPM0006", "BPM0013");
        region.view(second, 8).putLong(0, -1);
        pool.free(second, "", null);
        pool.contract();
        assertThat(console).isEmpty();
        pool.contract();
        assertThat(console).containsExactly("BPM0009 BP TEST SP 64(1), 1 expansion(s) contracted");
        assertThat(region.allocatedBytes()).isEqualTo(Region.PAGE_BYTES);
        assertThat(region.view(second, 8).getLong(0))
                .as("a page that the system took back")
                .isZero();
    }

    @Test
    void aFailedExpansionIsReportedOnce() {
        BufferPool pool = pool(false, subpool(600 << 10, 1, 1));
        pool.get(1, "", null);
        console.clear();
        assertThat(pool.get(1, "", null)).isEqualTo(BufferPool.NONE);
        assertThat(pool.get(1, "", null)).isEqualTo(BufferPool.NONE);
        assertThat(ids()).containsExactly("BPM0004", "BPM0005");
    }

    @Test
    void aSubpoolIsCreatedOnDemandIfThereIsRoom() {
        BufferPool pool = pool(true, subpool(64, 1, 0));
        console.clear();
        assertThat(pool.get(5000, "", null)).isNotEqualTo(BufferPool.NONE);
        assertThat(ids()).containsExactly("BPM0007", "BPM0006", "BPM0012");
        assertThat(pool.get(2 << 20, "", null)).isEqualTo(BufferPool.NONE);
        assertThat(ids()).containsExactly("BPM0007", "BPM0008");
    }

    @Test
    void aPoolThatDoesNotFitLeavesNothingBehind() {
        assertThatThrownBy(() -> pool(false, subpool(64, 1, 0), subpool(1 << 20, 2, 0)))
                .hasMessageStartingWith("INI0014");
        assertThat(region.allocatedBytes()).isZero();
    }

    @Test
    void aRegionThatTheSystemRefusesIsNamed() {
        assertThatThrownBy(() -> new Region(1L << 62)).hasMessageStartingWith("STG0001");
    }

    @Test
    void belowMeansBelowTheLine() {
        assertThat(pool(false, new SubpoolSpec(64, 1, 0, Residence.BELOW)).get(1, "", null))
                .isBetween(1L, Region.LINE);
    }

    @Test
    void eachFaultyFreeIsNamedAndLeavesThePoolIntact() {
        BufferPool pool = pool(false, subpool(64, 2, 0));
        BufferChain mine = new BufferChain("MINE");
        long address = pool.get(64, "TERM", mine);
        console.clear();
        assertThat(pool.free(8, "TERM", mine)).isFalse();
        assertThat(pool.free(address + 8, "TERM", mine)).isFalse();
        assertThat(pool.free(address + 64, "TERM", mine)).isFalse();
        assertThat(pool.free(address, "ADA", mine)).isFalse();
        assertThat(pool.free(address, "TERM", new BufferChain("OTHER"))).isFalse();
        assertThat(pool.inUse()).isOne();
        assertThat(pool.free(address, "TERM", mine)).isTrue();
        assertThat(pool.free(address, "TERM", mine)).isFalse();
        assertThat(console)
                .allMatch(line -> line.contains("ret=BufferPoolTest.java:"))
                .anyMatch(line -> line.contains("token error 'TERM'/'ADA'"))
                .anyMatch(line -> line.contains("chain error MINE/OTHER"));
        assertThat(ids()).containsExactly("BPM0001", "BPM0002", "BPM0003", "BPM0010", "BPM0011", "BPM0003");
        assertThat(pool.get(64, "", null)).isNotEqualTo(pool.get(64, "", null));
    }

    @Property(seed = "3", tries = 100)
    void buffersNeverOverlapAndFreeAllFreesOneOwner(@ForAll long seed) {
        Random random = new Random(seed);
        try (Region own = new Region(64 << 20)) {
            BufferPool pool = new BufferPool(
                    new PoolSpec("P", List.of(subpool(64, 2, 3), subpool(500, 0, 2)), true, Long.MAX_VALUE),
                    own,
                    notice -> {});
            List<BufferChain> chains = List.of(new BufferChain("A"), new BufferChain("B"));
            TreeMap<Long, int[]> held = new TreeMap<>();
            for (int step = 0; step < 200; step++) {
                int owner = random.nextInt(2);
                int action = random.nextInt(20);
                if (action == 0) {
                    long expected = held.values().stream()
                            .filter(buffer -> buffer[0] == owner)
                            .count();
                    assertThat(pool.freeAll(chains.get(owner))).isEqualTo(expected);
                    held.values().removeIf(buffer -> buffer[0] == owner);
                } else if (action < 4) {
                    pool.contract();
                } else if (action < 10 && !held.isEmpty()) {
                    long address = List.copyOf(held.keySet()).get(random.nextInt(held.size()));
                    assertThat(pool.free(address, "T", chains.get(held.remove(address)[0])))
                            .isTrue();
                } else {
                    int size = 1 + random.nextInt(1 << random.nextInt(12));
                    long address = pool.get(size, "T", chains.get(owner));
                    var below = held.floorEntry(address + size - 1);
                    assertThat(below == null || below.getKey() + below.getValue()[1] <= address)
                            .isTrue();
                    held.put(address, new int[] {owner, size});
                }
                assertThat(pool.inUse()).isEqualTo(held.size());
            }
        }
    }
}
