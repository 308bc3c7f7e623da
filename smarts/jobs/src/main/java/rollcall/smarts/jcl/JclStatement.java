package rollcall.smarts.jcl;

import java.util.List;
import java.util.function.Supplier;
import rollcall.operator.cards.BadValueException;
import rollcall.operator.cards.InputException;
import rollcall.operator.cards.Location;

/**
 * One statement, with its continuations joined and its comments removed.
 *
 * @param data the lines behind {@code DD *} or {@code DD DATA}
 * @param dataLine the number of the first of those
 */
record JclStatement(Location where, String name, String operation, String operands, List<String> data, long dataLine) {
    InputException error(String cause) {
        return new InputException(where, cause);
    }

    /** Gives a bad value this statement's place. */
    <T> T checked(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadValueException e) {
            throw error(e.reason());
        }
    }
}
