package rollcall.storage.region;

import static rollcall.storage.message.StorageMessages.STG0001;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import rollcall.operator.cards.Value;
import rollcall.operator.message.NoticeException;

/**
 * One reservation of virtual memory, from which pools and threads take extents. Addresses count from its start, so they
 * are the same in every run. A stale address never crashes the process, since nothing is unmapped before the end.
 * Thread-safe.
 */
public final class Region implements AutoCloseable {
    /** A multiple of every system's page size. */
    public static final int PAGE_BYTES = 64 << 10;
    /** The 16 MiB line. The region's size counts from here. */
    public static final long LINE = 16 << 20;

    /** Images all over so many bytes would miss the processor's table of pages at each roll-in. */
    private static final long LARGE_EXTENT_BYTES = 16 << 20;

    private final long base;
    private final long size;
    private final NavigableMap<Long, Long> freeBelow = new TreeMap<>();
    private final NavigableMap<Long, Long> freeAbove = new TreeMap<>();
    private long allocated;
    private boolean closed;

    /** @throws NoticeException STG0001 if the system refuses the reservation */
    public Region(long sizeBytes) {
        size = wholePages(sizeBytes);
        base = VirtualMemory.reserve(LINE + size);
        if (base == VirtualMemory.FAILED) {
            throw new NoticeException(STG0001.with("a region of " + Value.sizeText(size)));
        }
        // The first page stays unused, so that address 0 can mean "none".
        freeBelow.put((long) PAGE_BYTES, LINE - PAGE_BYTES);
        freeAbove.put(LINE, size);
    }

    public static long wholePages(long bytes) {
        return (bytes + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
    }

    /** Zeroed pages, or empty if no free stretch is long enough. */
    public synchronized Optional<Extent> allocate(long bytes, Residence residence) {
        long wanted = wholePages(bytes);
        NavigableMap<Long, Long> free = residence == Residence.BELOW ? freeBelow : freeAbove;
        Optional<Extent> stretch = free.entrySet().stream()
                .filter(entry -> !closed && entry.getValue() >= wanted)
                .findFirst()
                .map(entry -> new Extent(entry.getKey(), entry.getValue()));
        stretch.ifPresent(found -> {
            free.remove(found.address());
            if (found.size() > wanted) {
                free.put(found.address() + wanted, found.size() - wanted);
            }
            allocated += wanted;
            if (wanted >= LARGE_EXTENT_BYTES) {
                VirtualMemory.preferHugePages(base + found.address(), wanted);
            }
        });
        return stretch.map(found -> new Extent(found.address(), wanted));
    }

    /** Takes an extent back and returns its memory to the system. */
    public synchronized void release(Extent extent) {
        if (closed) {
            return;
        }
        VirtualMemory.discard(base + extent.address(), extent.size());
        allocated -= extent.size();
        NavigableMap<Long, Long> free = extent.address() < LINE ? freeBelow : freeAbove;
        Long following = free.remove(extent.end());
        long length = extent.size() + (following == null ? 0 : following);
        Map.Entry<Long, Long> before = free.lowerEntry(extent.address());
        if (before != null && before.getKey() + before.getValue() == extent.address()) {
            free.put(before.getKey(), before.getValue() + length);
        } else {
            free.put(extent.address(), length);
        }
    }

    /** Points {@code view} at the given bytes. */
    public void wrap(DirectBuffer view, long address, int length) {
        view.wrap(machineAddress(address, length), length);
    }

    public ByteBuffer view(long address, int length) {
        return VirtualMemory.view(machineAddress(address, length), length);
    }

    private long machineAddress(long address, int length) {
        return base + Objects.checkFromIndexSize(address, length, LINE + size);
    }

    public long sizeBytes() {
        return size;
    }

    public synchronized long allocatedBytes() {
        return allocated;
    }

    /** Returns the memory but keeps the addresses valid, for when a Java thread that uses them could not be stopped. */
    public synchronized void abandon() {
        if (!closed) {
            closed = true;
            VirtualMemory.discard(base, LINE + size);
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            VirtualMemory.unmap(base, LINE + size);
        }
    }
}
