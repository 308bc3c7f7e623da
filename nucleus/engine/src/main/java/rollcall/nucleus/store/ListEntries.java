package rollcall.nucleus.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;

/**
 * The entries of all the inverted lists of a file, as bytes that sort in the order of the store: the descriptor's place among the
 * descriptors, the key, the ISN.
 */
public final class ListEntries {
    private ListEntries() {}

    /** The entries that a record calls for. */
    public static List<byte[]> of(long isn, FileRecord record) {
        List<byte[]> entries = new ArrayList<>();
        List<FieldDefinition> descriptors = record.fdt().descriptors();
        for (int list = 0; list < descriptors.size(); list++) {
            for (byte[] key : InvertedList.storedKeys(descriptors.get(list), record)) {
                entries.add(of(list, key, isn));
            }
        }
        return entries;
    }

    static byte[] of(int list, byte[] key, long isn) {
        return ByteBuffer.allocate(Character.BYTES + key.length + Integer.BYTES)
                .putChar((char) list)
                .put(key)
                .putInt((int) isn)
                .array();
    }

    public static FieldDefinition descriptor(Fdt fdt, byte[] entry) {
        return fdt.descriptors().get(ByteBuffer.wrap(entry).getChar());
    }

    static byte[] key(byte[] entry) {
        return Arrays.copyOfRange(entry, Character.BYTES, entry.length - Integer.BYTES);
    }

    public static long isn(byte[] entry) {
        return Integer.toUnsignedLong(ByteBuffer.wrap(entry).getInt(entry.length - Integer.BYTES));
    }

    static boolean shareList(byte[] one, byte[] other) {
        return Arrays.equals(one, 0, Character.BYTES, other, 0, Character.BYTES);
    }

    /** Whether both are in one list, under one key. */
    public static boolean shareKey(byte[] one, byte[] other) {
        return one.length == other.length
                && Arrays.equals(one, 0, one.length - Integer.BYTES, other, 0, one.length - Integer.BYTES);
    }
}
