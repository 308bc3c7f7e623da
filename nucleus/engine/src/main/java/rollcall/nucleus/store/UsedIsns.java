package rollcall.nucleus.store;

import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.SeekOp;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.record.Isns;

/** The ISNs that a file has in use, for one that reuses the others. They are read at the first question, and then kept up. */
final class UsedIsns {
    private final Bucket records;
    private @Nullable RoaringBitmap used;

    UsedIsns(Bucket records) {
        this.records = records;
    }

    void note(long isn, boolean exists) {
        if (used != null && exists) {
            used.add((int) isn);
        } else if (used != null) {
            used.remove((int) isn);
        }
    }

    /** The free ISNs of a range, from the lowest. */
    LongStream free(long lowest, long highest) {
        if (used == null) {
            used = read();
        }
        RoaringBitmap taken = used;
        return LongStream.iterate(
                taken.nextAbsentValue((int) lowest),
                isn -> isn >= lowest && isn <= highest,
                isn -> taken.nextAbsentValue((int) (isn + 1)));
    }

    private RoaringBitmap read() {
        RoaringBitmap found = new RoaringBitmap();
        try (Bucket.Walk walk = records.walk()) {
            for (boolean more = walk.move(SeekOp.MDB_FIRST); more; more = walk.move(SeekOp.MDB_NEXT)) {
                found.add((int) Isns.fromBytes(walk.key()));
            }
        }
        found.runOptimize();
        return found;
    }
}
