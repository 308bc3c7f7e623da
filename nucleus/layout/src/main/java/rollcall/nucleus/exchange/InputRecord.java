package rollcall.nucleus.exchange;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/**
 * A record from a data file, with its ISN if the file gives one. Its large objects and its original can be read only until its reader
 * goes on to the next record.
 *
 * @param large has the long values of the LB fields, to which the record only refers
 */
public record InputRecord(
        Location where, OptionalLong isn, FileRecord record, LargeValues large, Rejects.Original original) {
    /** A record that a program has made. It has all its values in itself, and no original in a file. */
    public InputRecord(Location where, OptionalLong isn, FileRecord record) {
        this(where, isn, record, LargeValues.takenFrom(record), (out, reason) -> {});
    }

    /** See {@link FileRecord#under}. A field may become LB, or cease to be. */
    InputRecord under(Fdt other) throws IOException {
        FileRecord moved = record.under(other);
        for (FieldDefinition field : other.hasLargeObjects() || record.fdt().hasLargeObjects()
                ? record.fdt().definitions()
                : List.<FieldDefinition>of()) {
            FieldDefinition target = other.named(field.name()).orElse(field);
            if (!field.isGroup() && field.has(FieldOption.LB) != target.has(FieldOption.LB)) {
                convert(moved, target);
            }
        }
        return new InputRecord(where, isn, moved, large, original);
    }

    private void convert(FileRecord moved, FieldDefinition target) throws IOException {
        for (int occurrence = 0; occurrence < moved.occurrences(target); occurrence++) {
            for (int index = 0; index < moved.count(target, occurrence); index++) {
                byte[] value = moved.get(target, occurrence, index);
                if (!target.has(FieldOption.LB) && LargeValues.lengthOf(value) > target.maxLength()) {
                    throw new InputException(
                            where,
                            "field " + target.label() + " has " + LargeValues.lengthOf(value)
                                    + " bytes, and in the layout holds " + target.maxLength());
                }
                moved.set(
                        target,
                        occurrence,
                        index,
                        target.has(FieldOption.LB)
                                ? large.keep(value)
                                : large.open(value).readAllBytes());
            }
        }
    }
}
