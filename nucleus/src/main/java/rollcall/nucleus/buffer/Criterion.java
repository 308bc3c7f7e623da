package rollcall.nucleus.buffer;

import java.util.List;
import java.util.OptionalInt;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;

/** What a search buffer and its value buffer ask for. */
public sealed interface Criterion {
    /** All of these. */
    record All(List<Criterion> parts) implements Criterion {}

    /** Any of these. */
    record Any(List<Criterion> parts) implements Criterion {}

    /** The field has a value in the range and in none of the exceptions. */
    record Condition(FieldDefinition field, OptionalInt occurrence, KeyRange range, List<KeyRange> exceptions)
            implements Criterion {
        public boolean accepts(byte[] key) {
            return range.contains(key) && exceptions.stream().noneMatch(exception -> exception.contains(key));
        }

        public boolean matches(FileRecord record) {
            if (occurrence.isEmpty()) {
                return IndexKeys.of(field, record).stream().anyMatch(this::accepts);
            }
            return occurrence.getAsInt() < record.occurrences(field)
                    && IndexKeys.of(field, record, occurrence.getAsInt()).stream()
                            .anyMatch(this::accepts);
        }
    }
}
