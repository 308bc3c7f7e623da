package rollcall.nucleus.buffer;

import java.util.List;
import java.util.OptionalInt;
import org.roaringbitmap.RoaringBitmap;
import rollcall.nucleus.fdt.FieldDefinition;
import rollcall.nucleus.record.FileRecord;
import rollcall.nucleus.record.IndexKeys;

/** What a search buffer and its value buffer ask for. */
public sealed interface Criterion {
    boolean matches(long isn, FileRecord record);

    /** All of these. */
    record All(List<Criterion> parts) implements Criterion {
        @Override
        public boolean matches(long isn, FileRecord record) {
            return parts.stream().allMatch(part -> part.matches(isn, record));
        }
    }

    /** Any of these. */
    record Any(List<Criterion> parts) implements Criterion {
        @Override
        public boolean matches(long isn, FileRecord record) {
            return parts.stream().anyMatch(part -> part.matches(isn, record));
        }
    }

    /** The records of an ISN list that the user has kept. */
    record Among(RoaringBitmap isns) implements Criterion {
        @Override
        public boolean matches(long isn, FileRecord record) {
            return isns.contains((int) isn);
        }
    }

    /** An NC field has no value. */
    record Missing(FieldDefinition field) implements Criterion {
        @Override
        public boolean matches(long isn, FileRecord record) {
            return record.count(field, 0) == 0;
        }
    }

    /** The field has a value in the range and in none of the exceptions. */
    record Condition(FieldDefinition field, OptionalInt occurrence, KeyRange range, List<KeyRange> exceptions)
            implements Criterion {
        public Condition {
            exceptions = exceptions.size() < 2 ? exceptions : KeyRange.merged(exceptions);
        }

        public boolean excepts(byte[] key) {
            return KeyRange.anyContains(exceptions, key);
        }

        @Override
        public boolean matches(long isn, FileRecord record) {
            return matches(record);
        }

        boolean matches(FileRecord record) {
            for (int i = 0; i < record.occurrences(field); i++) {
                for (byte[] value : occurrence.orElse(i) == i ? record.searchable(field, i) : List.<byte[]>of()) {
                    byte[] key = IndexKeys.of(field, value);
                    if (range.contains(key) && !excepts(key)) {
                        return true;
                    }
                }
            }
            return false;
        }
    }
}
