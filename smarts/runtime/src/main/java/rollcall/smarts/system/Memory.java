package rollcall.smarts.system;

import static rollcall.smarts.message.SystemMessages.STG0005;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import rollcall.operator.console.JobLog;
import rollcall.smarts.sysparm.Sysparms;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.region.Region;
import rollcall.storage.roll.RollSpace;
import rollcall.svc.server.SystemDirectory;

/** The region of an address space, and the pools and roll space that are cut from it. */
public final class Memory {
    final Region region;
    final BufferPool general;
    final BufferPool adabas;
    final BufferPool common;
    final RollSpace rollSpace;

    private final List<BufferPool> pools;

    private Memory(Region region, Sysparms.Memory sizes, SystemDirectory directory, JobLog log) throws IOException {
        this.region = region;
        general = new BufferPool(sizes.general(), region, log);
        adabas = new BufferPool(sizes.adabas(), region, log);
        common = new BufferPool(sizes.common(), region, log);
        BufferPool roll = new BufferPool(sizes.roll(), region, log);
        pools = List.of(general, adabas, common, roll);
        rollSpace = new RollSpace(roll, Files.createDirectories(directory.roll()), sizes.rollDataSets());
    }

    static Memory obtain(Sysparms.Memory sizes, SystemDirectory directory, JobLog log) throws IOException {
        Region region = new Region(sizes.regionBytes());
        try {
            log.wto(STG0005.with(region.sizeBytes() >> 10, "REGION"));
            return new Memory(region, sizes, directory, log);
        } catch (IOException | RuntimeException e) {
            region.close();
            throw e;
        }
    }

    public Region region() {
        return region;
    }

    /** The general, Adabas, common and roll pools. */
    public List<BufferPool> pools() {
        return pools;
    }

    public RollSpace rollSpace() {
        return rollSpace;
    }

    /** Gives everything back after a start that has failed before any task ran. */
    void discard() throws IOException {
        rollSpace.close();
        region.close();
    }

    /** @param quiet whether nothing can touch the storage any more; if something can, the storage is left to the end of the process */
    void close(boolean quiet) throws IOException {
        if (quiet) {
            pools.forEach(BufferPool::close);
            region.close();
        } else {
            region.abandon();
        }
        rollSpace.close();
    }
}
