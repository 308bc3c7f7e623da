package rollcall.testing.disk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import rollcall.storage.files.Bytes;

/** What one simulated file has on disk, and the writes since its last sync. */
final class Content {
    private sealed interface Write {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Append(byte[] bytes) implements Write {}

    private record Truncation(int length) implements Write {}

    /** New first bytes, or with {@code whole} new content, which a power cut does not tear. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Overwrite(byte[] bytes, boolean whole) implements Write {}

    private final Bytes synced = new Bytes(256);
    private final List<Write> unsynced = new ArrayList<>();

    Content(byte[] onDisk) {
        synced.writeBytes(onDisk);
    }

    void append(byte[] bytes) {
        unsynced.add(new Append(bytes));
    }

    void truncate(int length) {
        unsynced.add(new Truncation(length));
    }

    void overwrite(byte[] bytes, boolean whole) {
        unsynced.add(new Overwrite(bytes, whole));
    }

    boolean isSynced() {
        return unsynced.isEmpty();
    }

    void sync() {
        unsynced.forEach(this::apply);
        unsynced.clear();
    }

    /** Takes the real file's word for what is on disk, since code may have written it without the simulated disk. */
    void reload(byte[] onDisk) {
        synced.cutTo(0);
        synced.writeBytes(onDisk);
    }

    private void apply(Write write) {
        if (write instanceof Append append) {
            synced.writeBytes(append.bytes());
        } else if (write instanceof Truncation truncation) {
            synced.cutTo(Math.min(synced.size(), truncation.length()));
        } else if (write instanceof Overwrite overwrite) {
            byte[] old = synced.toByteArray();
            reload(overwrite.bytes());
            if (!overwrite.whole() && old.length > synced.size()) {
                synced.writeBytes(Arrays.copyOfRange(old, synced.size(), old.length));
            }
        }
    }

    /** Keeps the first few unsynced writes and tears the next. Later appends may have overtaken that one, which leaves a hole. */
    void crash(Random random) {
        if (unsynced.size() > 1
                && unsynced.get(0) instanceof Truncation cut
                && unsynced.get(1) instanceof Append append
                && cut.length() < synced.size()
                && random.nextInt(3) == 0) {
            // The new length is lost, and the new bytes lie over the old.
            byte[] old = synced.toByteArray();
            System.arraycopy(
                    append.bytes(), 0, old, cut.length(), Math.min(append.bytes().length, old.length - cut.length()));
            reload(old);
            unsynced.clear();
            return;
        }
        int kept = random.nextInt(unsynced.size() + 1);
        unsynced.subList(0, kept).forEach(this::apply);
        if (kept < unsynced.size() && unsynced.get(kept) instanceof Append append) {
            if (random.nextBoolean()) {
                synced.writeBytes(torn(append.bytes(), random));
            } else {
                keepWithHoles(unsynced.subList(kept, unsynced.size()), random);
            }
        }
        unsynced.clear();
    }

    private void keepWithHoles(List<Write> writes, Random random) {
        for (Write write : writes) {
            if (!(write instanceof Append append)) {
                return;
            }
            byte[] bytes = append.bytes().clone();
            int from = random.nextInt(bytes.length + 1);
            Arrays.fill(bytes, from, random.nextBoolean() ? from : random.nextInt(from, bytes.length + 1), (byte) 0);
            synced.writeBytes(bytes);
        }
    }

    /** The length of a file can reach the disk before its data, so the end of a torn write may be zeros or noise. */
    private static byte[] torn(byte[] bytes, Random random) {
        int intact = random.nextInt(bytes.length + 1);
        byte[] torn = new byte[random.nextBoolean() ? intact : random.nextInt(intact, bytes.length + 1)];
        if (random.nextBoolean()) {
            random.nextBytes(torn);
        }
        System.arraycopy(bytes, 0, torn, 0, intact);
        return torn;
    }

    byte[] onDisk() {
        return synced.toByteArray();
    }
}
