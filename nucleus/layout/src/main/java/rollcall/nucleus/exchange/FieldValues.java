package rollcall.nucleus.exchange;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.nucleus.record.StoredValues;

/** The values of a record as text, one by one. */
public final class FieldValues {
    /**
     * Where a value lies.
     *
     * @param occurrence from 1; 0 outside a periodic group
     * @param index from 1; 0 for a field that is not MU
     */
    public record Place(FieldDefinition field, int occurrence, int index) implements Comparable<Place> {
        private static final Comparator<Place> ORDER = Comparator.<Place>comparingInt(place -> place.field.position())
                .thenComparingInt(Place::occurrence)
                .thenComparingInt(Place::index);

        /** Such as {@code 2} or {@code 1,3}; empty for a plain field. */
        public String indexes() {
            return occurrence > 0 && index > 0
                    ? occurrence + "," + index
                    : occurrence + index > 0 ? Integer.toString(occurrence + index) : "";
        }

        @Override
        public int compareTo(Place other) {
            return ORDER.compare(this, other);
        }
    }

    private FieldValues() {}

    /** The stored values of these fields, in the order of the FDT. A field without a value, which only NC allows, is left out. */
    public static SortedMap<Place, byte[]> of(FileRecord record, List<FieldDefinition> fields) {
        SortedMap<Place, byte[]> values = new TreeMap<>();
        for (FieldDefinition field : fields) {
            boolean multiple = field.has(FieldOption.MU);
            for (int occurrence = 0; occurrence < record.occurrences(field); occurrence++) {
                int count = multiple || field.has(FieldOption.NC) ? record.count(field, occurrence) : 1;
                for (int index = 0; index < count; index++) {
                    values.put(
                            new Place(field, field.isPeriodic() ? occurrence + 1 : 0, multiple ? index + 1 : 0),
                            record.get(field, occurrence, index));
                }
            }
        }
        return values;
    }

    /** The fields of an FDT, without its groups. */
    public static List<FieldDefinition> fieldsOf(Fdt fdt) {
        return fdt.definitions().stream().filter(field -> !field.isGroup()).toList();
    }

    /** The field itself, or the members of a group. */
    public static List<FieldDefinition> fieldsOf(Fdt fdt, FieldDefinition named) {
        return named.isGroup() ? fdt.members(named) : List.of(named);
    }

    /** Bytes that are not text are given in hexadecimal, and a large object that lies outside its record by its length and a mark of its version. */
    public static String textOf(FieldDefinition field, byte[] value) {
        if (field.has(FieldOption.LB) && LargeValues.isReference(value)) {
            return "(" + LargeValues.lengthOf(value) + " bytes, version "
                    + HexFormat.of().toHexDigits(Arrays.hashCode(value)) + ")";
        }
        return field.format().isText()
                        && (!TextValues.isText(field, value)
                                || (field.codePage() != null
                                        && StoredValues.text(field, value)
                                                .chars()
                                                .anyMatch(Character::isISOControl)))
                ? "X'" + HexFormat.of().withUpperCase().formatHex(StoredValues.ownBytes(field, value)) + "'"
                : TextValues.textOf(field, value);
    }
}
