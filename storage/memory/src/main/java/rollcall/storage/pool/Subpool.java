package rollcall.storage.pool;

import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.Value;

/** The buffers of one size in a pool. Guarded by that pool. */
final class Subpool {
    final int id;
    final String name;
    final SubpoolSpec spec;
    final int elementBytes;
    final List<Slab> slabs = new ArrayList<>();
    int inUse;
    int peak;
    long gets;
    long expansions;
    boolean failureReported;

    /** No slab before this one has room. Filling the earliest first lets late expansions drain. */
    private int firstWithRoom;

    Subpool(int id, SubpoolSpec spec) {
        this.id = id;
        this.spec = spec;
        elementBytes = BitUtil.align(spec.elementBytes(), Long.BYTES);
        name = Value.sizeText(spec.elementBytes());
    }

    @Nullable
    Slab slabWithRoom() {
        for (; firstWithRoom < slabs.size(); firstWithRoom++) {
            if (slabs.get(firstWithRoom).hasRoom()) {
                return slabs.get(firstWithRoom);
            }
        }
        return null;
    }

    long take(Slab slab, String token) {
        gets++;
        peak = Math.max(peak, ++inUse);
        return slab.take(token);
    }

    void give(Slab slab, int index) {
        if (!slab.hasRoom()) {
            firstWithRoom = Math.min(firstWithRoom, slabs.indexOf(slab));
        }
        slab.give(index);
        inUse--;
    }

    /** Removes the expansions that have stood empty since the last call. */
    List<Slab> removeIdleExpansions() {
        List<Slab> expansionSlabs = slabs.subList(spec.count() > 0 ? 1 : 0, slabs.size());
        List<Slab> idle =
                expansionSlabs.stream().filter(slab -> slab.stoodEmpty).toList();
        expansionSlabs.removeIf(slab -> slab.stoodEmpty);
        expansionSlabs.forEach(slab -> slab.stoodEmpty = slab.isEmpty());
        firstWithRoom = 0;
        return idle;
    }

    int capacity() {
        return slabs.stream().mapToInt(slab -> slab.count).sum();
    }
}
