package rollcall.nucleus.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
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
    /** What a bucket has under a key. */
    enum Kind {
        /** One value, as it is. */
        PLAIN,
        /** One value, followed by the checksum of key and value. */
        CHECKED,
        /** Any number of ISNs. */
        LIST
    }

    /** A value has a wrong checksum. */
    static final class WrongChecksum extends RuntimeException {
        WrongChecksum() {
            super("an entry has a wrong checksum");
        }
    }

    /** What the buckets of one store share. LMDB can be given only memory outside the heap. */
    static final class Scratch {
        private final Memory keys = new Memory();
        private final Memory values = new Memory();
        private final CRC32C crc = new CRC32C();

        private int checksum(byte[] key, byte[] value) {
            crc.reset();
            crc.update(key, 0, key.length);
            crc.update(value, 0, value.length);
            return (int) crc.getValue();
        }
    }

    private static final class Memory {
        private final UnsafeBuffer view = new UnsafeBuffer();
        private ByteBuffer memory = ByteBuffer.allocateDirect(1024);

        UnsafeBuffer of(byte[] bytes) {
            return of(bytes, bytes.length);
        }

        UnsafeBuffer of(byte[] bytes, int length) {
            if (length > memory.capacity()) {
                memory = ByteBuffer.allocateDirect(2 * length);
            }
            memory.put(0, bytes);
            view.wrap(memory, 0, length);
            return view;
        }
    }

    private final Dbi<DirectBuffer> dbi;
    private final Supplier<Txn<DirectBuffer>> transaction;
    private final Kind kind;
    private final Scratch scratch;
    private final Memory keys;
    private final Memory values;

    private final Accesses.Tally tally;

    Bucket(
            Dbi<DirectBuffer> dbi,
            Kind kind,
            Supplier<Txn<DirectBuffer>> transaction,
            Scratch scratch,
            Accesses.Tally tally) {
        this.dbi = dbi;
        this.kind = kind;
        this.transaction = transaction;
        this.scratch = scratch;
        this.tally = tally;
        keys = scratch.keys;
        values = scratch.values;
    }

    /** This bucket as an older transaction sees it. */
    Bucket through(Txn<DirectBuffer> snapshot) {
        return new Bucket(dbi, kind, () -> snapshot, scratch, tally);
    }

    byte @Nullable [] get(byte[] key) {
        tally.reads++;
        DirectBuffer value = dbi.get(transaction.get(), keys.of(key));
        return value == null ? null : unpack(key, value);
    }

    private byte[] unpack(byte[] key, DirectBuffer stored) {
        if (kind != Kind.CHECKED) {
            return copy(stored);
        }
        byte[] value = new byte[Math.max(0, stored.capacity() - Integer.BYTES)];
        stored.getBytes(0, value);
        if (stored.capacity() < Integer.BYTES
                || stored.getInt(value.length, ByteOrder.BIG_ENDIAN) != scratch.checksum(key, value)) {
            throw new WrongChecksum();
        }
        return value;
    }

    private DirectBuffer pack(byte[] key, byte[] value) {
        if (kind != Kind.CHECKED) {
            return values.of(value);
        }
        UnsafeBuffer stored = values.of(value, value.length + Integer.BYTES);
        stored.putInt(value.length, scratch.checksum(key, value), ByteOrder.BIG_ENDIAN);
        return stored;
    }

    void put(byte[] key, byte[] value) {
        tally.writes++;
        dbi.put(transaction.get(), keys.of(key), pack(key, value));
    }

    /** For a key behind all others, which fills the pages whole. */
    void append(byte[] key, byte[] value) {
        tally.writes++;
        if (!dbi.put(transaction.get(), keys.of(key), pack(key, value), PutFlags.MDB_APPEND)) {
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

    void drop() {
        dbi.drop(transaction.get(), true);
    }

    void forEach(BiConsumer<byte[], byte[]> action) {
        try (Walk walk = walk()) {
            for (boolean found = walk.move(SeekOp.MDB_FIRST); found; found = walk.move(SeekOp.MDB_NEXT)) {
                byte[] key = walk.key();
                action.accept(key, walk.value(key));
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

        /** The value under the current key, which the caller has already. */
        byte[] value(byte[] key) {
            return unpack(key, cursor.val());
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
