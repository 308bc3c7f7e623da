package rollcall.storage.pool;

import static java.util.Objects.requireNonNull;
import static rollcall.storage.message.StorageMessages.BPM0001;
import static rollcall.storage.message.StorageMessages.BPM0002;
import static rollcall.storage.message.StorageMessages.BPM0003;
import static rollcall.storage.message.StorageMessages.BPM0004;
import static rollcall.storage.message.StorageMessages.BPM0005;
import static rollcall.storage.message.StorageMessages.BPM0006;
import static rollcall.storage.message.StorageMessages.BPM0007;
import static rollcall.storage.message.StorageMessages.BPM0008;
import static rollcall.storage.message.StorageMessages.BPM0009;
import static rollcall.storage.message.StorageMessages.BPM0010;
import static rollcall.storage.message.StorageMessages.BPM0011;
import static rollcall.storage.message.StorageMessages.BPM0012;
import static rollcall.storage.message.StorageMessages.BPM0013;
import static rollcall.storage.message.StorageMessages.BPM0016;
import static rollcall.storage.message.StorageMessages.BPM0017;
import static rollcall.storage.message.StorageMessages.BPM0018;
import static rollcall.storage.message.StorageMessages.INI0014;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;
import rollcall.operator.cards.Value;
import rollcall.operator.display.Table;
import rollcall.operator.message.Message;
import rollcall.operator.message.MessageSink;
import rollcall.operator.message.Notice;
import rollcall.operator.message.NoticeException;
import rollcall.storage.region.Extent;
import rollcall.storage.region.Region;
import rollcall.storage.region.Residence;

/**
 * A fixed buffer pool. A request takes the smallest buffer that fits; when that subpool is full it expands, and when it
 * cannot, a larger one serves. A faulty free is reported and changes nothing. Buffers are not cleared. Thread-safe.
 */
public final class BufferPool implements AutoCloseable {
    /** The address of no buffer. */
    public static final long NONE = 0;

    public static final int MAX_ELEMENT_BYTES = 1 << 30;
    /** Return code 8, feedback 40: no storage. */
    private static final String NO_STORAGE = "00080028";

    private static final int ON_DEMAND_BYTES = 256 << 10;
    private static final String KEY = "8";

    private final PoolSpec spec;
    private final Region region;
    private final MessageSink log;
    private final List<Subpool> subpools = new ArrayList<>();
    private final List<Slab> slabsByAddress = new ArrayList<>();
    private long bytes;
    private long refusals;

    /** @throws NoticeException INI0014 if the initial buffers do not fit the region */
    public BufferPool(PoolSpec spec, Region region, MessageSink log) {
        this.spec = spec;
        this.region = region;
        this.log = log;
        for (SubpoolSpec subpoolSpec : spec.subpools()) {
            Subpool subpool = new Subpool(subpools.size() + 1, subpoolSpec);
            subpools.add(subpool);
            if (subpoolSpec.count() > 0 && addSlab(subpool, subpoolSpec.count()) == null) {
                releaseAll();
                throw new NoticeException(INI0014.with(spec.name(), NO_STORAGE)
                        .detail(subpoolSpec.count() + " buffers of " + subpool.name
                                + " do not fit; raise REGION or lower the count"));
            }
        }
        subpools.sort(Comparator.comparingInt(subpool -> subpool.elementBytes));
        log.wto(BPM0016.with(spec.name()));
        subpools.forEach(subpool -> subpool.slabs.forEach(this::describe));
    }

    /** What to tell a user whose request got no buffer. */
    public Notice shortage() {
        return BPM0018.with(spec.name(), "GET", NO_STORAGE);
    }

    public String name() {
        return spec.name();
    }

    public Region region() {
        return region;
    }

    /**
     * Returns the address of a buffer of at least {@code size} bytes, or {@link #NONE}.
     *
     * @param token says what the buffer is for; freeing it needs the same
     * @param chain the owner's chain, if it keeps one; freeing the buffer needs the same
     */
    public synchronized long get(int size, String token, @Nullable BufferChain chain) {
        Slab slab = slabFor(size);
        if (slab == null) {
            refusals++;
            return NONE;
        }
        long address = slab.subpool.take(slab, token);
        if (chain != null) {
            int index = slab.indexOf(address);
            slab.chains[index] = chain;
            slab.previous[index] = NONE;
            slab.next[index] = chain.first;
            setPrevious(chain.first, address);
            chain.first = address;
        }
        return address;
    }

    private @Nullable Slab slabFor(int size) {
        boolean anyFits = false;
        for (int i = 0; i < subpools.size(); i++) {
            Subpool subpool = subpools.get(i);
            if (subpool.elementBytes >= size) {
                anyFits = true;
                Slab slab = subpool.slabWithRoom();
                slab = slab != null ? slab : expand(subpool);
                if (slab != null) {
                    return slab;
                }
            }
        }
        return !anyFits && spec.growsSubpools() && size <= MAX_ELEMENT_BYTES ? createSubpool(size) : null;
    }

    private @Nullable Slab expand(Subpool subpool) {
        if (subpool.spec.expansion() == 0) {
            return null;
        }
        Slab slab = addSlab(subpool, subpool.spec.expansion());
        if (slab != null || !subpool.failureReported) {
            log.wto(BPM0004.with(spec.name(), subpool.name, subpool.id));
        }
        if (slab != null) {
            subpool.expansions++;
            describe(slab);
            log.wto(BPM0013.with(spec.name(), subpool.name, subpool.id));
        } else if (!subpool.failureReported) {
            log.wto(BPM0005.with(spec.name(), subpool.name, subpool.id, NO_STORAGE));
        }
        subpool.failureReported = slab == null;
        return slab;
    }

    private @Nullable Slab createSubpool(int size) {
        int elementBytes = BitUtil.findNextPositivePowerOfTwo(Math.max(size, Long.BYTES));
        int count = Math.max(1, ON_DEMAND_BYTES / elementBytes);
        log.wto(BPM0007.with(spec.name(), elementBytes, Residence.ANY, caller()));
        // No base area: all of it can contract again once the rare large request is gone.
        Subpool subpool = new Subpool(subpools.size() + 1, new SubpoolSpec(elementBytes, 0, count, Residence.ANY));
        Slab slab = addSlab(subpool, count);
        if (slab == null) {
            log.wto(BPM0008.with(spec.name(), NO_STORAGE));
            return null;
        }
        subpools.add(subpool);
        describe(slab);
        log.wto(BPM0012.with(spec.name()));
        return slab;
    }

    private @Nullable Slab addSlab(Subpool subpool, int count) {
        long size = Region.wholePages((long) count * subpool.elementBytes);
        Extent extent = bytes + size > spec.maxBytes()
                ? null
                : region.allocate(size, subpool.spec.residence()).orElse(null);
        if (extent == null) {
            return null;
        }
        Slab slab = new Slab(subpool, extent, count);
        subpool.slabs.add(slab);
        slabsByAddress.add(slabsAtOrBelow(extent.address()), slab);
        bytes += size;
        return slab;
    }

    private void describe(Slab slab) {
        Subpool subpool = slab.subpool;
        log.wto(BPM0006.with(
                subpool.name,
                subpool.id,
                subpool.elementBytes,
                slab.count,
                Value.sizeText(slab.extent.size()),
                subpool.spec.residence(),
                KEY));
    }

    /** Frees a buffer. If the request is faulty, says why on the console and returns false. */
    public synchronized boolean free(long address, String token, @Nullable BufferChain chain) {
        Slab slab = slabAt(address);
        if (slab == null) {
            log.wto(BPM0001.with(spec.name(), hex(address), caller()));
            return false;
        }
        int index = slab.indexOf(address);
        String heldToken = slab.tokens[index];
        if (!slab.isBoundary(address)) {
            return refuse(BPM0002, slab, address);
        }
        if (heldToken == null) {
            return refuse(BPM0003, slab, address);
        }
        if (!heldToken.equals(token)) {
            return refuse(BPM0010, slab, address, heldToken, token);
        }
        if (slab.chains[index] != chain) {
            return refuse(BPM0011, slab, address, BufferChain.nameOf(slab.chains[index]), BufferChain.nameOf(chain));
        }
        if (chain != null) {
            unlink(chain, slab.previous[index], slab.next[index]);
        }
        slab.subpool.give(slab, index);
        return true;
    }

    private boolean refuse(Message message, Slab slab, long address, String... heldAndGiven) {
        List<Object> values = new ArrayList<>(List.of(spec.name(), slab.subpool.name, slab.subpool.id, hex(address)));
        Collections.addAll(values, heldAndGiven);
        values.add(caller());
        log.wto(message.with(values.toArray()));
        return false;
    }

    /** FREEALL: frees every buffer on the chain, and returns how many there were. */
    public synchronized int freeAll(BufferChain chain) {
        int freed = 0;
        for (; chain.first != NONE; freed++) {
            Slab slab = requireNonNull(slabAt(chain.first), "the chain belongs to another pool");
            int index = slab.indexOf(chain.first);
            chain.first = slab.next[index];
            slab.subpool.give(slab, index);
        }
        return freed;
    }

    private void unlink(BufferChain chain, long previous, long next) {
        setPrevious(next, previous);
        Slab slab = slabAt(previous);
        if (slab == null) {
            chain.first = next;
        } else {
            slab.next[slab.indexOf(previous)] = next;
        }
    }

    private void setPrevious(long address, long previous) {
        Slab slab = slabAt(address);
        if (slab != null) {
            slab.previous[slab.indexOf(address)] = previous;
        }
    }

    private @Nullable Slab slabAt(long address) {
        int count = slabsAtOrBelow(address);
        return count > 0 && slabsByAddress.get(count - 1).contains(address) ? slabsByAddress.get(count - 1) : null;
    }

    private int slabsAtOrBelow(long address) {
        int low = 0;
        int high = slabsByAddress.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (slabsByAddress.get(middle).extent.address() <= address) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Gives up the expansions that have stood empty since the last call. Call it at intervals. */
    public synchronized void contract() {
        for (Subpool subpool : subpools) {
            List<Slab> idle = subpool.removeIdleExpansions();
            for (Slab slab : idle) {
                slabsByAddress.remove(slabsAtOrBelow(slab.extent.address()) - 1);
                bytes -= slab.extent.size();
                region.release(slab.extent);
            }
            if (!idle.isEmpty()) {
                subpool.failureReported = false;
                log.wto(BPM0009.with(spec.name(), subpool.name, subpool.id, idle.size()));
            }
        }
    }

    public synchronized int inUse() {
        return subpools.stream().mapToInt(subpool -> subpool.inUse).sum();
    }

    /** How many requests got no buffer. */
    public synchronized long refusals() {
        return refusals;
    }

    /** One row for each subpool of these pools. */
    public static Table display(List<BufferPool> pools) {
        Table table = new Table("POOL", "SUBPOOL", "LOC", "BUFFERS", "IN-USE", "PEAK", "GETS", "EXPANDED");
        pools.forEach(pool -> pool.addRows(table));
        return table;
    }

    private synchronized void addRows(Table table) {
        for (Subpool subpool : subpools) {
            table.add(
                    spec.name(),
                    subpool.name,
                    subpool.spec.residence(),
                    subpool.capacity(),
                    subpool.inUse,
                    subpool.peak,
                    subpool.gets,
                    subpool.expansions);
        }
    }

    private static String hex(long address) {
        return "%08X".formatted(address);
    }

    /** What stands in for the return address: the first method outside this class. */
    private static String caller() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> !frame.getClassName().equals(BufferPool.class.getName()))
                        .findFirst())
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("?");
    }

    private void releaseAll() {
        slabsByAddress.forEach(slab -> region.release(slab.extent));
        slabsByAddress.clear();
        subpools.clear();
    }

    @Override
    public synchronized void close() {
        releaseAll();
        log.wto(BPM0017.with(spec.name()));
    }
}
