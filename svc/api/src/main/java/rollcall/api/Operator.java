package rollcall.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The operator's console. A program's lines appear there behind a plus sign. */
public interface Operator {
    /** WTO: writes a line. */
    void wto(String text);

    /** WTOR: asks, and waits for the reply. Empty if the time runs out, or too many prompts are open. */
    Optional<String> wtor(String text, Duration timeout);

    /**
     * Enters an operator command, such as {@code F SMARTS,TLIST}, and waits for its whole response. A program that is not
     * catalogued as privileged abends.
     */
    List<String> command(String text);
}
