package rollcall.smarts.program;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import rollcall.storage.pool.BufferPool;

/** COMSTOR: named blocks that belong to no thread. Thread-safe. */
public final class CommonStorage {
    private static final String TOKEN = "COMSTOR";

    private final BufferPool pool;
    private final Map<String, Block> blocks = new HashMap<>();

    /** One block; its memory is null once it has been released. */
    static final class Block {
        private final long address;
        final int length;
        volatile @Nullable MutableDirectBuffer memory;

        private Block(long address, MutableDirectBuffer memory) {
            this.address = address;
            this.memory = memory;
            length = memory.capacity();
        }
    }

    public CommonStorage(BufferPool pool) {
        this.pool = pool;
    }

    synchronized Optional<Block> obtain(String name, int length) {
        if (!blocks.containsKey(name)) {
            long address = pool.get(length, TOKEN, null);
            if (address != BufferPool.NONE) {
                UnsafeBuffer memory = new UnsafeBuffer();
                pool.region().wrap(memory, address, length);
                memory.setMemory(0, length, (byte) 0);
                blocks.put(name, new Block(address, memory));
            }
        }
        return Optional.ofNullable(blocks.get(name));
    }

    synchronized boolean release(String name) {
        Block block = blocks.remove(name);
        if (block != null) {
            block.memory = null;
            pool.free(block.address, TOKEN, null);
        }
        return block != null;
    }
}
