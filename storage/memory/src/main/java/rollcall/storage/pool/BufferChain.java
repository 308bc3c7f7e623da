package rollcall.storage.pool;

import org.jspecify.annotations.Nullable;

/** The buffers that one owner has in one pool, so that all can be freed at once. Guarded by that pool. */
public final class BufferChain {
    private final String name;
    /** The address of the first buffer. The links themselves are kept beside each buffer, so an idle owner costs only this. */
    long first = BufferPool.NONE;

    public BufferChain(String name) {
        this.name = name;
    }

    static String nameOf(@Nullable BufferChain chain) {
        return chain == null ? "NONE" : chain.name;
    }
}
