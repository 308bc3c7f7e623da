package rollcall.products.adareorg;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import rollcall.nucleus.exchange.InputRecord;
import rollcall.nucleus.fdt.FdtParser;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.fdt.FieldOption;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.StoredValues;
import rollcall.operator.cards.BadValueException;

/** Where values come from. */
sealed interface Operand {
    /** What its values are. */
    FieldDefinition field();

    /** For each occurrence, the values. */
    List<List<byte[]>> values(Joined records);

    /** Whether it matters in which occurrence a value stands. */
    default boolean isPeriodic() {
        return false;
    }

    /** What a card has in apostrophes, or as a number. */
    @SuppressWarnings("ArrayRecordComponent")
    record Constant(byte[] text) implements Operand {
        private static final FieldDefinition TEXT =
                FdtParser.parse("1,CO,0,A,LA").topLevel().get(0);

        @Override
        public FieldDefinition field() {
            return TEXT;
        }

        @Override
        public List<List<byte[]>> values(Joined records) {
            return List.of(List.of(text));
        }
    }

    /** The ISN that the record of the first input has brought. */
    record Isn() implements Operand {
        private static final FieldDefinition NUMBER =
                FdtParser.parse("1,IS,4,B ; ISN").topLevel().get(0);

        @Override
        public FieldDefinition field() {
            return NUMBER;
        }

        @Override
        public List<List<byte[]>> values(Joined records) {
            return List.of(List.of(StoredValues.ofNumber(BigInteger.valueOf(
                    records.first().isn().orElseThrow(() -> new BadValueException("the record has no ISN"))))));
        }
    }

    /**
     * A field of an input. The records of the second count as occurrences.
     *
     * @param indexes from 1, or {@link #LAST}
     */
    record Field(boolean second, FieldDefinition field, List<Integer> indexes) implements Operand {
        static final int LAST = 0;

        public Field {
            if (indexes.size() > (second || field.isPeriodic() ? 1 : 0) + (field.has(FieldOption.MU) ? 1 : 0)) {
                throw new BadValueException(field.label() + " does not take so many indexes");
            }
        }

        @Override
        public boolean isPeriodic() {
            return indexes.isEmpty() && (field.isPeriodic() || (second && !field.has(FieldOption.MU)));
        }

        @Override
        public List<List<byte[]>> values(Joined records) {
            List<List<byte[]>> rows = new ArrayList<>();
            for (InputRecord input : second ? records.second() : List.of(records.first())) {
                FileRecord record = input.record();
                for (int occurrence = 0; occurrence < record.occurrences(field); occurrence++) {
                    List<byte[]> row = new ArrayList<>();
                    int count = field.has(FieldOption.MU) || field.has(FieldOption.NC)
                            ? record.count(field, occurrence)
                            : 1;
                    while (row.size() < count) {
                        row.add(record.get(field, occurrence, row.size()));
                    }
                    rows.add(row);
                }
            }
            Deque<Integer> left = new ArrayDeque<>(indexes);
            List<List<byte[]>> chosen =
                    (second || field.isPeriodic()) && !left.isEmpty() ? only(rows, left.remove()) : rows;
            return left.isEmpty()
                    ? chosen
                    : chosen.stream().map(row -> only(row, left.element())).toList();
        }

        private static <T> List<T> only(List<T> items, int index) {
            return items.stream()
                    .skip(Math.max(0, (index == LAST ? items.size() : index) - 1))
                    .limit(1)
                    .toList();
        }
    }
}
