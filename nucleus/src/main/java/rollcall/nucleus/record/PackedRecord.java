package rollcall.nucleus.record;

import java.nio.ByteBuffer;
import java.util.Arrays;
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

    private int at;
    private int empty;
    private int length;

    public PackedRecord(FieldOutline outline, byte[] compressed) {
        this.outline = outline;
        bytes = compressed;
        int used = outline.size();
        slots = new int[used + SPARE_SLOTS];
        for (int position : outline.topLevel()) {
            if (!outline.isGroup(position)) {
                slots[position] = pass(position);
            } else if (isPresent()) {
                int[] members = outline.members(position);
                int occurrences = bytes[at++] & 0xFF;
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

    private boolean isPresent() {
        if (empty == 0 && at < bytes.length && (bytes[at] & 0xFF) > RecordCodec.EMPTY_RUN) {
            empty = (bytes[at++] & 0xFF) - RecordCodec.EMPTY_RUN;
        }
        if (empty > 0) {
            empty--;
            return false;
        }
        return at < bytes.length;
    }

    /** Goes behind the next field, and returns its slot. */
    private int pass(int position) {
        if (!isPresent()) {
            return 0;
        }
        int slot = at + 1;
        for (int left = outline.isMultiple(position) ? bytes[at++] & 0xFF : 1; left > 0; left--) {
            at = valueBehind(at) + length;
        }
        return slot;
    }

    /** Reads the length at an offset, and returns the offset of its value. */
    private int valueBehind(int offset) {
        int first = bytes[offset] & 0xFF;
        if (first < RecordCodec.TWO_BYTES) {
            length = first - 1;
            return offset + 1;
        } else if (first == RecordCodec.EMPTY_RUN) {
            length = ByteBuffer.wrap(bytes).getInt(offset + 1);
            return offset + 1 + Integer.BYTES;
        }
        length = ((first - RecordCodec.TWO_BYTES) << 8 | (bytes[offset + 1] & 0xFF)) - 2;
        return offset + 2;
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
        boolean multiple = outline.isMultiple(position);
        at = multiple ? slot : slot - 1;
        return slot == 0 ? 0 : multiple ? bytes[slot - 1] & 0xFF : 1;
    }

    /** Returns the offset of the next of them in the compressed bytes; {@link #length()} then has its length. */
    public int next() {
        int offset = valueBehind(at);
        at = offset + length;
        return offset;
    }

    public int length() {
        return length;
    }

    /** Copies of the values of one occurrence. */
    byte[][] values(int position, int occurrence) {
        byte[][] values = new byte[open(position, occurrence)][];
        for (int index = 0; index < values.length; index++) {
            int offset = next();
            values[index] = Arrays.copyOfRange(bytes, offset, offset + length);
        }
        return values;
    }
}
