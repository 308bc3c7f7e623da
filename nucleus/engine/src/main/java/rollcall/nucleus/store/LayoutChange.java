package rollcall.nucleus.store;

import java.util.Set;
import rollcall.nucleus.fdt.Fdt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;

/** Tells the changes of a layout that leave the stored records and lists as they are from those that need a copy of the file. */
public final class LayoutChange {
    private LayoutChange() {}

    /** Whether every record has the same bytes under the new layout, and every list the same entries or none. */
    public static boolean keepsRecords(Fdt old, Fdt changed) {
        int kept = old.definitions().size();
        if (old.settings().order() != changed.settings().order()
                || changed.definitions().size() < kept
                || movesHyperValues(old, changed)) {
            return false;
        }
        FileRecord empty = new FileRecord(changed);
        return changed.definitions().stream()
                        .allMatch(field -> field.position() < kept
                                ? isSameField(old.definitions().get(field.position()), field)
                                : isSilentAddition(field, kept, empty))
                && changed.specials().stream()
                        .allMatch(special -> old.specials().stream()
                                .map(FieldDefinition::toString)
                                .anyMatch(special.toString()::equals));
    }

    private static boolean movesHyperValues(Fdt old, Fdt changed) {
        return !old.hyperdescriptors().isEmpty() && !old.hyperdescriptors().equals(changed.hyperdescriptors());
    }

    /** A field may cease to be a descriptor. */
    private static boolean isSameField(FieldDefinition old, FieldDefinition field) {
        Set<FieldOption> released = Set.of(FieldOption.DE, FieldOption.UQ, FieldOption.XI);
        return old.options().containsAll(field.options())
                && old.options().stream()
                        .allMatch(option ->
                                field.has(option) || (released.contains(option) && !field.has(FieldOption.DE)))
                && field.equals(new FieldDefinition(
                        old.position(),
                        old.level(),
                        old.name(),
                        old.length(),
                        old.standardFormat(),
                        field.options(),
                        old.periodicGroup(),
                        field.longName(),
                        old.traits()));
    }

    /** Empty fields at the end of a record are not stored, except within a periodic group. */
    private static boolean isSilentAddition(FieldDefinition field, int kept, FileRecord empty) {
        return (!field.isPeriodic() || field.periodicGroup() >= kept)
                && !field.has(FieldOption.NN)
                && (!field.has(FieldOption.DE)
                        || InvertedList.storedKeys(field, empty).isEmpty());
    }
}
