package rollcall.svc.program;

import java.util.List;
import java.util.Map;
import rollcall.operator.cards.BadValueException;

/**
 * A product's subprogram, which programs call by name. It runs on the caller's Java thread, for many callers at once. A {@link
 * BadValueException} abends the caller with its reason.
 */
public interface Subprogram {
    /** Takes a parameter area, and answers in it. */
    void call(SystemSession session, byte[] area);

    /** Takes named parameters, and answers with lines. */
    default List<String> call(SystemSession session, Map<String, String> parameters) {
        throw new BadValueException("this subprogram takes a parameter area");
    }
}
