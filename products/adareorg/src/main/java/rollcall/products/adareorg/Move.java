package rollcall.products.adareorg;

import java.util.Collections;
import java.util.List;
import rollcall.nucleus.exchange.TextValues;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.LargeValues;
import rollcall.operator.cards.BadValueException;

/**
 * Fills one field of the output.
 *
 * @param indexes of the target, from 1
 */
record Move(FieldDefinition target, List<Integer> indexes, Operand source, Conversion conversion) {
    Move {
        if (indexes.contains(Operand.Field.LAST)
                || indexes.size() > (target.isPeriodic() ? 1 : 0) + (target.has(FieldOption.MU) ? 1 : 0)) {
            throw new BadValueException(target.label() + " does not take those indexes");
        }
    }

    /** @throws BadValueException if the values do not fit */
    void apply(Joined records, FileRecord output) {
        List<List<byte[]>> rows = source.values(records);
        List<byte[]> all = rows.stream().flatMap(List::stream).toList();
        if (!target.isPeriodic() || !indexes.isEmpty()) {
            int occurrence = target.isPeriodic() ? indexes.get(0) - 1 : 0;
            boolean one = indexes.size() == (target.isPeriodic() ? 2 : 1);
            set(output, occurrence, one ? indexes.get(indexes.size() - 1) - 1 : -1, all, records.large());
            return;
        }
        List<List<byte[]>> occurrences = source instanceof Operand.Constant
                ? Collections.nCopies(output.occurrences(target), all)
                : source.isPeriodic() || target.has(FieldOption.MU)
                        ? rows
                        : all.stream().map(List::of).toList();
        checkCount(occurrences.size(), target.mostValues());
        for (int occurrence = 0; occurrence < occurrences.size(); occurrence++) {
            set(output, occurrence, -1, occurrences.get(occurrence), records.large());
            if (source.isPeriodic()) {
                output.ensureOccurrences(target, occurrence + 1);
            }
        }
    }

    /** @param index negative for all the values of this occurrence */
    private void set(FileRecord output, int occurrence, int index, List<byte[]> values, LargeValues large) {
        int count = values.size();
        boolean several = target.has(FieldOption.MU) && index < 0;
        // A blank or zero that only stands for "none" begins no list.
        boolean listed = several && source.field().has(FieldOption.MU);
        while (!listed && count > (several ? 0 : 1) && values.get(count - 1).length == 0) {
            count--;
        }
        checkCount(count, several ? target.mostValues() : 1);
        if (index < 0) {
            output.clear(target, occurrence);
        }
        for (int i = 0; i < count; i++) {
            output.set(target, occurrence, Math.max(0, index) + i, conversion.apply(values.get(i), large));
        }
    }

    private void checkCount(int count, int most) {
        if (count > most) {
            String name = (source instanceof Operand.Field field && field.second() ? "2." : "")
                    + source.field().name();
            throw TextValues.misfit(
                    target,
                    "it holds " + most + " of the " + count + " values of " + name
                            + (most == 1 ? "; LET " + target.name() + "=" + name + "(1) takes the first" : ""));
        }
    }
}
