package rollcall.nucleus.fdt;

import static rollcall.nucleus.fdt.FdtBuilder.require;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rollcall.operator.cards.BadValueException;

/** A referential constraint: each value of a foreign key is a value of a unique descriptor, the primary key, in some file. */
public record Constraint(
        String name, FieldDefinition foreignKey, int parentFile, String primaryKey, Action onDelete, Action onUpdate) {
    /** What happens to the records that refer to a value that goes. */
    public enum Action {
        REFUSE,
        CASCADE,
        SET_NULL
    }

    /** @throws BadValueException if the constraint cannot be enforced */
    static Constraint of(FieldDefinition special, Function<String, Optional<FieldDefinition>> fields) {
        List<String> operands = special.derivation().operands();
        String actions = actionsOf(special);
        FieldDefinition key = fields.apply(operands.get(0))
                .filter(FieldDefinition::hasPlainKeys)
                .orElseThrow(() -> new BadValueException(
                        "its foreign key " + operands.get(0) + " must be a descriptor above this line"));
        require(!key.isDerived() || !actions.matches(".*[CN].*"), "only a field can be changed by a constraint");
        require(
                key.has(FieldOption.NU)
                        || (key.has(FieldOption.NC) && !key.has(FieldOption.NN))
                        || !actions.contains("N"),
                "to be set to null, " + key.name() + " needs NC or NU");
        return new Constraint(
                special.name(),
                key,
                Integer.parseInt(operands.get(1)),
                operands.get(2).substring(0, 2),
                actionOn('D', special),
                actionOn('U', special));
    }

    private static String actionsOf(FieldDefinition special) {
        return String.join(",", special.derivation().operands()).replaceFirst("^[^/]*", "");
    }

    /** @param event D for a deletion, U for an update */
    public static Action actionOn(char event, FieldDefinition special) {
        String actions = actionsOf(special);
        return actions.contains(event + "C")
                ? Action.CASCADE
                : actions.contains(event + "N") ? Action.SET_NULL : Action.REFUSE;
    }

    /** Empty unless the layout has it as a unique descriptor whose values compare with those of the foreign key. */
    public Optional<FieldDefinition> primaryKeyIn(Fdt parent) {
        return parent.named(primaryKey)
                .filter(key -> key.has(FieldOption.UQ)
                        && key.hasPlainKeys()
                        && !key.isPeriodic()
                        && key.comparesWith(foreignKey));
    }
}
