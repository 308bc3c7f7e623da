package rollcall.api;

/** A terminal as it was at one moment. */
public interface TerminalInfo {
    int tid();

    String name();

    String user();

    /** Whether this is attached work rather than a person's terminal. */
    boolean isAttached();

    /** Whether this terminal may enter operator commands. */
    boolean isControl();

    /** Whether this terminal is a 3270, and so takes formatted screens. */
    default boolean hasScreen() {
        return rows() > 0;
    }

    /** The rows of the largest screen that this terminal takes; 0 if it works line by line. */
    int rows();

    int columns();

    /** The program that was started at this terminal, or empty. */
    String program();

    /** The thread in which the terminal's program is, or 0 if it is in none. */
    int thread();
}
