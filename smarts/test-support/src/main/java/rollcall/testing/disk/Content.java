package rollcall.testing.disk;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import rollcall.storage.files.Bytes;

/** What one simulated file has on disk, and the writes since its last sync. */
final class Content {
    private sealed interface Write {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Append(byte[] bytes) implements Write {}

    private record Truncation(int length) implements Write {}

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
            synced.cutTo(truncation.length());
        }
    }

    /** Keeps the first few unsynced writes, tears the next, and loses the others. */
    void crash(Random random) {
        int kept = random.nextInt(unsynced.size() + 1);
        unsynced.subList(0, kept).forEach(this::apply);
        if (kept < unsynced.size() && unsynced.get(kept) instanceof Append append) {
            synced.writeBytes(torn(append.bytes(), random));
        }
        unsynced.clear();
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
