package rollcall.products.archive;

import java.util.List;
import java.util.Optional;
import rollcall.operator.cards.Location;
import rollcall.products.rule.Operator;

/** The extraction syntax, parsed. Names are in upper case, and are looked up when an activity runs. */
final class Script {
    private Script() {}

    /** {@code FILE.FIELD}. */
    record FieldName(Location where, String file, String field) {}

    sealed interface Condition {}

    /** {@code *}. */
    record Every() implements Condition {}

    record Both(List<Condition> parts) implements Condition {}

    record Either(List<Condition> parts) implements Condition {}

    /** Compares a field with some values, or else with a field of an outer record. */
    record Compare(FieldName field, Operator operator, List<String> values, Optional<FieldName> outer)
            implements Condition {}

    sealed interface Statement {}

    record Extract(Location where, String file, Condition condition, List<Statement> statements) implements Statement {}

    /** @param fields none for the whole record */
    record Archive(Location where, String file, boolean moves, List<FieldName> fields, List<FieldName> tags)
            implements Statement {}

    record Transfer(Location where, String file, List<FieldName> fields, String target) implements Statement {}
}
