package rollcall.nucleus.record;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import rollcall.svc.router.ResponseCode;

/**
 * The values of LB fields during one command. A long one lies outside its record, in segments, and the record has only their
 * numbers; so reading or writing a part costs no more than that part. New segments wait here until the command succeeds.
 */
public final class LargeValues {
    public static final int SEGMENT_BYTES = 32 << 10;
    /** Starts a reference. A value that happens to start so is kept in a segment, however short it is. */
    private static final byte MARK = (byte) 0xFF;

    private static final int INLINE_BYTES = 253;
    private static final int NUMBERS_AT = 1 + Integer.BYTES;

    /** What one command may write beside the caller's bytes: the blanks of gaps, and copies of the segments in which it begins. */
    private static final int MAX_FILL_BYTES = 32 << 20;

    private final LongFunction<byte[]> stored;
    private final LongSupplier newNumber;
    private final Map<Long, byte[]> written = new LinkedHashMap<>();
    private long filled;

    public LargeValues(LongFunction<byte[]> stored, LongSupplier newNumber) {
        this.stored = stored;
        this.newNumber = newNumber;
    }

    public static LargeValues readOnly(LongFunction<byte[]> stored) {
        return new LargeValues(stored, () -> {
            throw new UnsupportedOperationException("read only");
        });
    }

    /** For records that are not stored yet. */
    public static LargeValues writeOnly(LongSupplier newNumber) {
        return new LargeValues(
                number -> {
                    throw new UnsupportedOperationException("write only");
                },
                newNumber);
    }

    /** For a record on its way through a utility. New segments get numbers below zero, which no source has. */
    public static LargeValues over(LongFunction<byte[]> source) {
        AtomicLong last = new AtomicLong();
        return new LargeValues(source, last::decrementAndGet);
    }

    /** Takes the long values out of a record that has them all in itself. */
    public static LargeValues takenFrom(FileRecord record) {
        LargeValues large = writeOnly(new AtomicLong()::decrementAndGet);
        large.moveOut(record);
        return large;
    }

    /** Whether a record can keep these bytes in itself. */
    public static boolean fitsInline(byte[] bytes) {
        return bytes.length <= INLINE_BYTES && !isReference(bytes);
    }

    /** @param numbers gives the number of each segment in turn, when it is told its size */
    public static byte[] reference(int length, IntToLongFunction numbers) {
        int count = (length + SEGMENT_BYTES - 1) / SEGMENT_BYTES;
        ByteBuffer reference =
                ByteBuffer.allocate(NUMBERS_AT + count * Long.BYTES).put(MARK).putInt(length);
        for (int at = 0; at < length; at += SEGMENT_BYTES) {
            reference.putLong(numbers.applyAsLong(Math.min(SEGMENT_BYTES, length - at)));
        }
        return reference.array();
    }

    public static boolean isReference(byte[] value) {
        return value.length > 0 && value[0] == MARK;
    }

    public static int lengthOf(byte[] value) {
        return isReference(value) ? ByteBuffer.wrap(value).getInt(1) : value.length;
    }

    /** The numbers of a value's segments, in the order of its bytes. */
    public static long[] segmentsOf(byte[] value) {
        long[] numbers = new long[isReference(value) ? (value.length - NUMBERS_AT) / Long.BYTES : 0];
        Arrays.setAll(numbers, i -> ByteBuffer.wrap(value).getLong(NUMBERS_AT + i * Long.BYTES));
        return numbers;
    }

    /** A reference to the first bytes of a value that lies in segments. */
    public static byte[] cut(byte[] reference, int length) {
        PrimitiveIterator.OfLong numbers = LongStream.of(segmentsOf(reference)).iterator();
        return reference(length, size -> numbers.nextLong());
    }

    /** At most {@code count} bytes from an offset on. */
    public byte[] read(byte[] value, long offset, int count) {
        int from = (int) Math.min(offset, lengthOf(value));
        int to = (int) Math.min((long) from + count, lengthOf(value));
        if (!isReference(value)) {
            return Arrays.copyOfRange(value, from, to);
        }
        ByteBuffer part = ByteBuffer.allocate(to - from);
        while (part.hasRemaining()) {
            int at = from + part.position();
            long number = ByteBuffer.wrap(value).getLong(NUMBERS_AT + at / SEGMENT_BYTES * Long.BYTES);
            byte[] segment = written.containsKey(number) ? written.get(number) : stored.apply(number);
            part.put(segment, at % SEGMENT_BYTES, Math.min(part.remaining(), segment.length - at % SEGMENT_BYTES));
        }
        return part.array();
    }

    /** What the record keeps for a value that has {@code bytes} in place of everything from an offset on. A gap is blank, and a very long one gives response 49. */
    public byte[] write(byte[] value, int offset, byte[] bytes) {
        int kept = isReference(value) ? Math.min(offset, lengthOf(value)) / SEGMENT_BYTES : 0;
        int start = kept * SEGMENT_BYTES;
        filled += offset - start;
        if (filled > MAX_FILL_BYTES) {
            throw new ResponseException(ResponseCode.RECORD_TOO_LONG);
        }
        byte[] tail = StoredValues.padded(read(value, start, offset - start), offset - start + bytes.length);
        System.arraycopy(bytes, 0, tail, offset - start, bytes.length);
        if (kept == 0 && fitsInline(tail)) {
            return tail;
        }
        int added = (tail.length + SEGMENT_BYTES - 1) / SEGMENT_BYTES;
        ByteBuffer reference = ByteBuffer.allocate(NUMBERS_AT + (kept + added) * Long.BYTES)
                .put(MARK)
                .putInt(start + tail.length);
        LongStream.of(segmentsOf(value)).limit(kept).forEach(reference::putLong);
        for (int at = 0; at < tail.length; at += SEGMENT_BYTES) {
            long number = newNumber.getAsLong();
            written.put(number, Arrays.copyOfRange(tail, at, Math.min(at + SEGMENT_BYTES, tail.length)));
            reference.putLong(number);
        }
        return reference.array();
    }

    /** Moves the long values of a record that has them all in itself into segments. */
    public void moveOut(FileRecord record) {
        record.replaceLarge(this::keep);
    }

    /** What a record keeps for a whole value. */
    public byte[] keep(byte[] bytes) {
        return write(StoredValues.NULL, 0, bytes);
    }

    /** Streams a value, of which only one segment is in the heap at a time. */
    public InputStream open(byte[] value) {
        return new ChunkStream(at -> {
            try {
                return read(value, at, SEGMENT_BYTES);
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    /** The new segments that a record refers to, by number. */
    public Map<Long, byte[]> addedTo(@Nullable FileRecord record) {
        Map<Long, byte[]> added = new TreeMap<>(written);
        added.keySet().retainAll(segmentsIn(record));
        return added;
    }

    /** The segments that nobody needs when one record has taken the place of another. */
    public static Set<Long> unused(@Nullable FileRecord before, @Nullable FileRecord after) {
        Set<Long> unused = segmentsIn(before);
        unused.removeAll(segmentsIn(after));
        return unused;
    }

    private static Set<Long> segmentsIn(@Nullable FileRecord record) {
        Set<Long> numbers = new TreeSet<>();
        if (record != null) {
            record.replaceLarge(value -> {
                LongStream.of(segmentsOf(value)).forEach(numbers::add);
                return value;
            });
        }
        return numbers;
    }
}
