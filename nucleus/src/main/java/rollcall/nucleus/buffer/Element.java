package rollcall.nucleus.buffer;

import java.util.List;
import rollcall.nucleus.fdt.FieldDefinition;

/** One element of a format buffer. */
sealed interface Element {
    /** {@code nX} or a literal: inserted on a read, skipped on an update. */
    record Filler(String text) implements Element {}

    /** For each occurrence in turn, the values of one field or of all the fields of a group. */
    record Values(Span occurrences, List<Part> parts) implements Element {}

    /** @param unindexed an MU field named without an index, which on an update replaces the whole list */
    record Part(FieldDefinition field, Span values, boolean unindexed, Shape shape) {}

    /** The number of occurrences of a periodic group, or of values of an MU field in each of these occurrences. */
    record Count(FieldDefinition field, Span occurrences, Shape shape) implements Element {}

    /** Whether an NC field has a value. */
    record NullIndicator(FieldDefinition field, Shape shape) implements Element {}
}
