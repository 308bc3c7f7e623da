package rollcall.smarts.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import rollcall.storage.pool.BufferChain;
import rollcall.storage.pool.BufferPool;

/** Lines of text in buffers of the general pool, each with the address of the next. Guarded by its terminal. */
final class LineQueue {
    private static final int NEXT = 0;
    private static final int LENGTH = 8;
    private static final int TEXT = 12;
    private static final String TOKEN = "TERMINAL";

    private final BufferPool pool;
    private final BufferChain chain;
    private long first = BufferPool.NONE;
    private long last = BufferPool.NONE;
    private volatile int size;

    LineQueue(BufferPool pool, String owner) {
        this.pool = pool;
        chain = new BufferChain(owner);
    }

    /** Returns false if the pool has no buffer for it. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    boolean add(String line) {
        byte[] text = line.getBytes(UTF_8);
        long address = pool.get(TEXT + text.length, TOKEN, chain);
        if (address == BufferPool.NONE) {
            return false;
        }
        MutableDirectBuffer buffer = at(address, TEXT + text.length);
        buffer.putLong(NEXT, BufferPool.NONE);
        buffer.putInt(LENGTH, text.length);
        buffer.putBytes(TEXT, text);
        if (size == 0) {
            first = address;
        } else {
            at(last, TEXT).putLong(NEXT, address);
        }
        last = address;
        size++;
        return true;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate")
    String remove() {
        long address = first;
        DirectBuffer header = at(address, TEXT);
        byte[] text = new byte[header.getInt(LENGTH)];
        at(address, TEXT + text.length).getBytes(TEXT, text);
        first = header.getLong(NEXT);
        pool.free(address, TOKEN, chain);
        size--;
        return new String(text, UTF_8);
    }

    /** May be read without the terminal's lock. */
    int size() {
        return size;
    }

    void clear() {
        if (size > 0) {
            pool.freeAll(chain);
            size = 0;
        }
    }

    private MutableDirectBuffer at(long address, int length) {
        UnsafeBuffer view = new UnsafeBuffer();
        pool.region().wrap(view, address, length);
        return view;
    }
}
