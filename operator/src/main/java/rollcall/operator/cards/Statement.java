package rollcall.operator.cards;

import java.util.ArrayList;
import java.util.List;

/** One statement of a deck, with its continuations joined and its comments removed. */
public record Statement(Location where, String text) {
    /** @throws BadValueException if the statement is malformed */
    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        for (Value operand : Operands.parse(text)) {
            if (operand instanceof Value.Assignment assignment) {
                parameters.add(new Parameter(where, assignment.keyword(), assignment.value()));
            } else if (!operand.isOmitted()) {
                parameters.add(new Parameter(where, operand.toString(), Value.omitted()));
            }
        }
        return parameters;
    }
}
