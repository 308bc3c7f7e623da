package rollcall.storage.thread;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.agrona.collections.Hashing;

/** Checksums over the start of one thread. They need to hold only within one process. For the task that has the thread. */
public final class ImageChecksums {
    /** From Java 25 on, the compiler turns the sum into vector instructions, and it takes a quarter of a CRC's time. Before that, the sum is slower. */
    private static final boolean SUM_IS_FASTER = Runtime.version().feature() >= 25;

    private final ByteBuffer bytes;
    private final CRC32C crc = new CRC32C();

    ImageChecksums(ByteBuffer block) {
        bytes = block.duplicate().order(ByteOrder.nativeOrder());
    }

    /** CRC-32C, which also finds blocks that have changed places. */
    public int forDisk(int length) {
        crc.reset();
        crc.update(bytes.clear().limit(length));
        return (int) crc.getValue();
    }

    /** The cheapest checksum that finds stray writes. */
    public int forMemory(int length) {
        return SUM_IS_FASTER ? sum(length) : forDisk(length);
    }

    /** The shift keeps a count that rises and one that falls from cancelling out. */
    int sum(int length) {
        ByteBuffer words = bytes.clear();
        long sum = 0;
        for (int offset = 0; offset < length; offset += Long.BYTES) {
            long word = words.getLong(offset);
            sum += word ^ (word >>> 29);
        }
        return Hashing.hash(sum);
    }
}
