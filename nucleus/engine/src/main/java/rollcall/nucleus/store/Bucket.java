package rollcall.nucleus.store;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.GetOp;
import org.lmdbjava.PutFlags;
import org.lmdbjava.SeekOp;
import org.lmdbjava.Stat;
import org.lmdbjava.Txn;

/** One named LMDB database, seen through one transaction at a time, with keys and values as byte arrays. */
final class Bucket {
    /** Memory outside the heap, which is all that LMDB can be given. */
    static final class Scratch {
        private final UnsafeBuffer view = new UnsafeBuffer();
        private ByteBuffer memory = ByteBuffer.allocateDirect(1024);

        DirectBuffer of(byte[] bytes) {
            if (bytes.length > memory.capacity()) {
                memory = ByteBuffer.allocateDirect(2 * bytes.length);
            }
            memory.put(0, bytes);
            view.wrap(memory, 0, bytes.length);
            return view;
        }
    }

    private final Dbi<DirectBuffer> dbi;
    private final Supplier<Txn<DirectBuffer>> transaction;
    private final Scratch keys;
    private final Scratch values;

    private final Accesses.Tally tally;

    Bucket(
            Dbi<DirectBuffer> dbi,
            Supplier<Txn<DirectBuffer>> transaction,
            Scratch keys,
            Scratch values,
            Accesses.Tally tally) {
        this.tally = tally;
        this.dbi = dbi;
        this.transaction = transaction;
        this.keys = keys;
        this.values = values;
    }

    /** This bucket as an older transaction sees it. */
    Bucket through(Txn<DirectBuffer> snapshot) {
        return new Bucket(dbi, () -> snapshot, keys, values, tally);
    }

    byte @Nullable [] get(byte[] key) {
        tally.reads++;
        DirectBuffer value = dbi.get(transaction.get(), keys.of(key));
        return value == null ? null : copy(value);
    }

    void put(byte[] key, byte[] value) {
        tally.writes++;
        dbi.put(transaction.get(), keys.of(key), values.of(value));
    }

    /** For a key behind all others, which fills the pages whole. */
    void append(byte[] key, byte[] value) {
        tally.writes++;
        if (!dbi.put(transaction.get(), keys.of(key), values.of(value), PutFlags.MDB_APPEND)) {
            throw new IllegalStateException("a record is out of order");
        }
    }

    long bytes() {
        Stat stat = dbi.stat(transaction.get());
        return (stat.branchPages + stat.leafPages + stat.overflowPages) * stat.pageSize;
    }

    void delete(byte[] key) {
        tally.writes++;
        dbi.delete(transaction.get(), keys.of(key));
    }

    /** Deletes one of a key's duplicate values. */
    void delete(byte[] key, byte[] value) {
        tally.writes++;
        dbi.delete(transaction.get(), keys.of(key), values.of(value));
    }

    long size() {
        return dbi.stat(transaction.get()).entries;
    }

    void clear() {
        dbi.drop(transaction.get(), false);
    }

    void drop() {
        dbi.drop(transaction.get(), true);
    }

    void forEach(BiConsumer<byte[], byte[]> action) {
        try (Walk walk = walk()) {
            for (boolean found = walk.move(SeekOp.MDB_FIRST); found; found = walk.move(SeekOp.MDB_NEXT)) {
                action.accept(walk.key(), walk.value());
            }
        }
    }

    Walk walk() {
        return new Walk(dbi.openCursor(transaction.get()));
    }

    private static byte[] copy(DirectBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.getBytes(0, bytes);
        return bytes;
    }

    /** A cursor. Each move returns whether it found an entry. */
    final class Walk implements AutoCloseable {
        private final Cursor<DirectBuffer> cursor;

        private Walk(Cursor<DirectBuffer> cursor) {
            this.cursor = cursor;
        }

        boolean toKeyAtOrAbove(byte[] key) {
            tally.reads++;
            return cursor.get(keys.of(key), GetOp.MDB_SET_RANGE);
        }

        boolean toValueAtOrAbove(byte[] key, byte[] value) {
            return cursor.get(keys.of(key), values.of(value), SeekOp.MDB_GET_BOTH_RANGE)
                    && move(SeekOp.MDB_GET_CURRENT);
        }

        boolean move(SeekOp move) {
            tally.reads++;
            return cursor.seek(move);
        }

        /** For an entry behind all others. From the second on, it need not look for the end. */
        void append(byte[] key, byte[] value, boolean sameKey) {
            tally.writes++;
            if (!cursor.put(keys.of(key), values.of(value), sameKey ? PutFlags.MDB_APPENDDUP : PutFlags.MDB_APPEND)) {
                throw new IllegalStateException("an entry is out of order");
            }
        }

        /** How many values the current key has. */
        long count() {
            return cursor.count();
        }

        byte[] key() {
            return copy(cursor.key());
        }

        byte[] value() {
            return copy(cursor.val());
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
