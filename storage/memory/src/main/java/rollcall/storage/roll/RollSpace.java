package rollcall.storage.roll;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import rollcall.operator.display.Table;
import rollcall.operator.message.Causes;
import rollcall.storage.pool.BufferPool;
import rollcall.storage.thread.ThreadStorage;

/**
 * Copies the live bytes of a thread out and in again. Space is taken at rollout and freed at roll-in. Thread-safe; the
 * copying itself holds no lock.
 */
public final class RollSpace implements AutoCloseable {
    /** What a slot needs beyond the live bytes of the thread, to say whose they are. */
    private static final int LABEL_BYTES = 24;

    private static final int TID = 0;
    private static final int LEVEL = 4;
    private static final int SERIAL = 8;
    private static final int LENGTH = 16;
    private static final int CHECKSUM = 20;
    private static final String TOKEN = "ROLL";

    private final BufferPool buffer;
    private final List<RollDataSet> dataSets = new ArrayList<>();
    private final Traffic bufferTraffic = new Traffic();
    private final Traffic diskTraffic = new Traffic();

    private static final class Traffic {
        final LongAdder out = new LongAdder();
        final LongAdder in = new LongAdder();
        final LongAdder discarded = new LongAdder();
        final LongAdder bytesOut = new LongAdder();
        final LongAdder failures = new LongAdder();

        long images() {
            return out.sum() - in.sum() - discarded.sum();
        }
    }

    /** Creates the data sets {@code ROLL1}, {@code ROLL2} and so on in {@code directory}. */
    public RollSpace(BufferPool buffer, Path directory, List<Long> dataSetSizes) throws IOException {
        this.buffer = buffer;
        for (long size : dataSetSizes) {
            dataSets.add(new RollDataSet(directory.resolve("ROLL" + (dataSets.size() + 1)), size));
        }
    }

    public RollOutcome rollOut(ThreadStorage thread, ImageKey key) {
        return rollOut(thread, key, new RollOutcome.InBuffer());
    }

    /** @param spare what is returned if the image goes to the roll buffer */
    public RollOutcome rollOut(ThreadStorage thread, ImageKey key, RollOutcome.InBuffer spare) {
        int length = LABEL_BYTES + thread.liveBytes();
        long address = buffer.get(length, TOKEN, null);
        if (address != BufferPool.NONE) {
            spare.address = address;
            spare.length = length;
            writeImage(thread, key, spare, slot(spare, thread));
            bufferTraffic.out.increment();
            return spare;
        }
        RollOutcome outcome = new RollOutcome.NoSpace();
        for (int i = 0; i < dataSets.size() && !(outcome instanceof RollOutcome.Stored); i++) {
            long offset = dataSets.get(i).allocate(length);
            if (offset != RollDataSet.NO_SPACE) {
                outcome = spill(thread, key, new RollOutcome.OnDataSet(i, offset, length));
            }
        }
        (outcome instanceof RollOutcome.Stored ? diskTraffic.out : diskTraffic.failures).increment();
        return outcome;
    }

    private RollOutcome spill(ThreadStorage thread, ImageKey key, RollOutcome.OnDataSet place) {
        byte[] image = new byte[place.length()];
        writeImage(thread, key, place, new UnsafeBuffer(image));
        try {
            dataSets.get(place.dataSet()).write(place.offset(), image);
            return place;
        } catch (IOException e) {
            free(place);
            return new RollOutcome.WriteFailed("ROLL" + (place.dataSet() + 1) + ": " + Causes.of(e));
        }
    }

    private void writeImage(ThreadStorage thread, ImageKey key, RollOutcome.Stored place, MutableDirectBuffer image) {
        int live = thread.liveBytes();
        image.putBytes(contentIn(place), thread.memory(), 0, live);
        writeLabel(image, place, key, checksumOf(thread, place));
    }

    private void writeLabel(MutableDirectBuffer image, RollOutcome.Stored place, ImageKey key, int checksum) {
        int live = place.length() - LABEL_BYTES;
        int label = labelIn(place);
        image.putInt(label + TID, key.tid);
        image.putInt(label + LEVEL, key.level);
        image.putLong(label + SERIAL, key.serial);
        image.putInt(label + LENGTH, live);
        image.putInt(label + CHECKSUM, checksum);
        trafficOf(place).bytesOut.add(live);
    }

    /** The offset of an image's label. In the roll buffer the label comes last, so that the content is copied between aligned addresses. */
    private static int labelIn(RollOutcome.Stored place) {
        return place instanceof RollOutcome.InBuffer ? place.length() - LABEL_BYTES : 0;
    }

    private static int contentIn(RollOutcome.Stored place) {
        return place instanceof RollOutcome.InBuffer ? 0 : LABEL_BYTES;
    }

    private static int checksumOf(ThreadStorage thread, RollOutcome.Stored place) {
        int live = place.length() - LABEL_BYTES;
        return place instanceof RollOutcome.InBuffer
                ? thread.checksums().forMemory(live)
                : thread.checksums().forDisk(live);
    }

    /** Restores an image, and frees its space whatever the outcome. */
    public RollInOutcome rollIn(RollOutcome.Stored place, ImageKey expected, ThreadStorage thread) {
        RollInOutcome outcome;
        try {
            DirectBuffer image = imageAt(place, thread);
            thread.memory().putBytes(0, image, contentIn(place), place.length() - LABEL_BYTES);
            outcome = check(place, image, expected, thread);
        } catch (IOException e) {
            outcome = RollInOutcome.UNREADABLE;
        }
        free(place);
        return counted(outcome, place, thread);
    }

    /** Whether the thread's occupant can {@linkplain #exchange change places} with this image. */
    public static boolean fits(ThreadStorage thread, RollOutcome.InBuffer place) {
        return place.length == LABEL_BYTES + thread.liveBytes();
    }

    /**
     * A rollout into the slot of the image that is rolled in. It takes no lock of the roll buffer, and keeps the slot from another
     * processor, which would have to fetch all of it from this one's cache.
     *
     * @param left is given the slot, with the image that has gone out
     */
    public RollInOutcome exchange(
            ThreadStorage thread,
            ImageKey key,
            RollOutcome.InBuffer left,
            RollOutcome.InBuffer place,
            ImageKey expected) {
        int checksum = checksumOf(thread, place);
        UnsafeBuffer image = slot(place, thread);
        thread.exchangeWith(image);
        RollInOutcome outcome = check(place, image, expected, thread);
        left.address = place.address;
        left.length = place.length;
        writeLabel(image, left, key, checksum);
        bufferTraffic.out.increment();
        return counted(outcome, place, thread);
    }

    private RollInOutcome counted(RollInOutcome outcome, RollOutcome.Stored place, ThreadStorage thread) {
        trafficOf(place).in.increment();
        if (outcome != RollInOutcome.RESTORED) {
            trafficOf(place).failures.increment();
            thread.format(0);
        }
        return outcome;
    }

    private DirectBuffer imageAt(RollOutcome.Stored place, ThreadStorage thread) throws IOException {
        if (place instanceof RollOutcome.OnDataSet onDisk) {
            byte[] image = new byte[place.length()];
            dataSets.get(onDisk.dataSet()).read(onDisk.offset(), image);
            return new UnsafeBuffer(image);
        }
        return slot((RollOutcome.InBuffer) place, thread);
    }

    /** Checks the content that is now in the thread against the image's label. */
    private static RollInOutcome check(
            RollOutcome.Stored place, DirectBuffer image, ImageKey expected, ThreadStorage thread) {
        int live = place.length() - LABEL_BYTES;
        int label = labelIn(place);

        if (image.getInt(label + TID) != expected.tid
                || image.getInt(label + LEVEL) != expected.level
                || image.getLong(label + SERIAL) != expected.serial) {
            return RollInOutcome.WRONG_IMAGE;
        }
        boolean intact =
                image.getInt(label + LENGTH) == live && image.getInt(label + CHECKSUM) == checksumOf(thread, place);
        return intact ? RollInOutcome.RESTORED : RollInOutcome.DAMAGED;
    }

    /** Frees an image that nobody will roll in. */
    public void discard(RollOutcome.Stored place) {
        free(place);
        trafficOf(place).discarded.increment();
    }

    private void free(RollOutcome.Stored place) {
        if (place instanceof RollOutcome.OnDataSet onDisk) {
            dataSets.get(onDisk.dataSet()).free(onDisk.offset(), onDisk.length());
        } else {
            buffer.free(((RollOutcome.InBuffer) place).address, TOKEN, null);
        }
    }

    private UnsafeBuffer slot(RollOutcome.InBuffer place, ThreadStorage thread) {
        buffer.region().wrap(thread.window(), place.address, place.length);
        return thread.window();
    }

    private Traffic trafficOf(RollOutcome.Stored place) {
        return place instanceof RollOutcome.InBuffer ? bufferTraffic : diskTraffic;
    }

    public long rollouts() {
        return bufferTraffic.out.sum() + diskTraffic.out.sum();
    }

    public long rollIns() {
        return bufferTraffic.in.sum() + diskTraffic.in.sum();
    }

    public long bytesRolledOut() {
        return bufferTraffic.bytesOut.sum() + diskTraffic.bytesOut.sum();
    }

    /** The bytes of the data sets that are taken. */
    public long dataSetBytesInUse() {
        return dataSets.stream().mapToLong(RollDataSet::bytesInUse).sum();
    }

    public Table display() {
        Table table = new Table("MEDIUM", "IMAGES", "ROLLOUTS", "ROLL-INS", "KB-OUT", "FAILURES");
        addRow(table, "BUFFER", bufferTraffic);
        addRow(table, "DATASET", diskTraffic);
        return table;
    }

    private static void addRow(Table table, String medium, Traffic traffic) {
        table.add(
                medium,
                traffic.images(),
                traffic.out.sum(),
                traffic.in.sum(),
                traffic.bytesOut.sum() >> 10,
                traffic.failures.sum());
    }

    @Override
    public void close() throws IOException {
        for (RollDataSet dataSet : dataSets) {
            dataSet.close();
        }
    }
}
