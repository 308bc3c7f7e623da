package rollcall.nucleus.store;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.roaringbitmap.PeekableIntIterator;
import org.roaringbitmap.RoaringBitmap;

/** The result of a search or sort. Immutable. */
public sealed interface IsnList {
    int size();

    long get(int index);

    /** So many from an index on, which must be there. */
    int[] part(int from, int count);

    /** The index behind an ISN; empty if that has no place in this order. It is quick if {@code guess} is right. */
    OptionalInt behind(long isn, int guess);

    /** Not to be changed. */
    RoaringBitmap members();

    long bytes();

    /** In ascending order of the ISNs. */
    record Plain(RoaringBitmap members, int size) implements IsnList {
        public Plain(RoaringBitmap members) {
            this(members, members.getCardinality());
        }

        @Override
        public long get(int index) {
            return Integer.toUnsignedLong(members.select(index));
        }

        @Override
        public int[] part(int from, int count) {
            int[] part = new int[count];
            if (count > 0) {
                PeekableIntIterator isns = members.getIntIterator();
                isns.advanceIfNeeded(members.select(from));
                Arrays.setAll(part, i -> isns.next());
            }
            return part;
        }

        @Override
        public OptionalInt behind(long isn, int guess) {
            return OptionalInt.of(members.rank((int) isn));
        }

        @Override
        public long bytes() {
            return members.getLongSizeInBytes();
        }
    }

    /** In any other order. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sorted(RoaringBitmap members, int[] order) implements IsnList {
        @Override
        public int size() {
            return order.length;
        }

        @Override
        public long get(int index) {
            return Integer.toUnsignedLong(order[index]);
        }

        @Override
        public int[] part(int from, int count) {
            return Arrays.copyOfRange(order, from, from + count);
        }

        @Override
        public OptionalInt behind(long isn, int guess) {
            if (isn == 0 || (guess > 0 && get(guess - 1) == isn)) {
                return OptionalInt.of(isn == 0 ? 0 : guess);
            }
            return IntStream.rangeClosed(1, order.length)
                    .filter(index -> get(index - 1) == isn)
                    .findFirst();
        }

        @Override
        public long bytes() {
            return members.getLongSizeInBytes() + (long) order.length * Integer.BYTES;
        }
    }
}
