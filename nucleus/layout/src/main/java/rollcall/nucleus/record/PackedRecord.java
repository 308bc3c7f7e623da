package rollcall.nucleus.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOutline;

/** Finds the values in a record as {@link RecordCodec} has compressed it, without taking them out. Indexes are as in {@link FileRecord}. */
public final class PackedRecord {
    private static final int SPARE_SLOTS = 32;

    private final FieldOutline outline;
    private final byte[] bytes;

    /**
     * By position, one more than the offset of a field, or 0 if it is empty. For a periodic group, the index of further slots: its
     * count, and then those of its members in each occurrence.
     */
    private int[] slots;

    private final RecordCursor cursor;

    public PackedRecord(FieldOutline outline, byte[] compressed) {
        this.outline = outline;
        bytes = compressed;
        cursor = new RecordCursor(compressed);
        int used = outline.size();
        slots = new int[used + SPARE_SLOTS];
        for (int position : outline.topLevel()) {
            if (!outline.isGroup(position)) {
                slots[position] = pass(position);
            } else if (cursor.isPresent()) {
                int[] members = outline.members(position);
                int occurrences = cursor.count();
                slots = used + occurrences * members.length < slots.length
                        ? slots
                        : Arrays.copyOf(slots, 2 * (used + occurrences * members.length));
                slots[position] = used;
                slots[used++] = occurrences;
                for (int occurrence = 0; occurrence < occurrences; occurrence++) {
                    for (int member : members) {
                        slots[used++] = pass(member);
                    }
                }
            }
        }
    }

    /** Moves past the next field, and returns its slot. */
    private int pass(int position) {
        if (!cursor.isPresent()) {
            return 0;
        }
        int slot = cursor.offset() + 1;
        for (int left = outline.isMultiple(position) ? cursor.count() : 1; left > 0; left--) {
            cursor.next();
        }
        return slot;
    }

    /** The values of the next hyperdescriptor. Call it before any field is opened. */
    List<HyperValue> nextHyperValues() {
        List<HyperValue> values = new ArrayList<>();
        for (int left = cursor.isPresent() ? cursor.count() : 0; left > 0; left--) {
            int offset = next();
            values.add(HyperValue.decode(Arrays.copyOfRange(bytes, offset, offset + length())));
        }
        return values;
    }

    public int occurrences(int position) {
        int group = outline.groupOf(position);
        return group == FieldDefinition.NOT_PERIODIC ? 1 : slots[group] == 0 ? 0 : slots[slots[group]];
    }

    private int slotOf(int position, int occurrence) {
        int group = outline.groupOf(position);
        if (occurrence >= occurrences(position)) {
            return 0;
        }
        return slots[
                group == FieldDefinition.NOT_PERIODIC
                        ? position
                        : slots[group]
                                + 1
                                + occurrence * outline.members(group).length
                                + outline.placeInGroup(position)];
    }

    /** Goes in front of the values of one occurrence, and returns their count. */
    public int open(int position, int occurrence) {
        int slot = slotOf(position, occurrence);
        cursor.moveTo(slot - 1);
        return slot == 0 ? 0 : outline.isMultiple(position) ? cursor.count() : 1;
    }

    /** Returns the offset of the next of them in the compressed bytes; {@link #length()} then has its length. */
    public int next() {
        return cursor.next();
    }

    public int length() {
        return cursor.length();
    }

    /** Copies of the values of one occurrence. */
    byte[][] values(int position, int occurrence) {
        byte[][] values = new byte[open(position, occurrence)][];
        for (int index = 0; index < values.length; index++) {
            int offset = next();
            values[index] = Arrays.copyOfRange(bytes, offset, offset + length());
        }
        return values;
    }
}
