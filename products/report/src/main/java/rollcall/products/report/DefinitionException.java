package rollcall.products.report;

import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/** A report cannot be defined so. The message names the source, the line and the cause. */
public final class DefinitionException extends RuntimeException {
    /** What is wrong, for callers that answer with a code. */
    public enum Fault {
        FIELD,
        SUMMARY_FIELD,
        TOO_LONG,
        VALUE,
        NO_FIELDS,
        WRAPPING,
        OTHER
    }

    private final Fault fault;
    private final Location where;
    private final String reason;

    public DefinitionException(Fault fault, Location where, String reason) {
        super(where + ": " + reason, null, false, false);
        this.fault = fault;
        this.where = where;
        this.reason = reason;
    }

    public Fault fault() {
        return fault;
    }

    public String reason() {
        return reason;
    }

    public InputException asInputException() {
        return new InputException(where, reason);
    }
}
