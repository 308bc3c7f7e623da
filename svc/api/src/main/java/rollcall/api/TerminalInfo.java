package rollcall.api;

/** A terminal as it was at one moment. */
public interface TerminalInfo {
    int tid();

    String name();

    String user();

    /** Whether this is attached work rather than a person's terminal. */
    boolean isAttached();

    /** Whether it may enter operator commands. */
    boolean isControl();

    /** Whether it is a 3270, and so takes formatted screens. */
    default boolean hasScreen() {
        return rows() > 0;
    }

    /** The largest screen that it takes; 0 if it works line by line. */
    int rows();

    int columns();

    /** The program that was started there, or empty. */
    String program();

    /** The thread in which it is, or 0 if it is in none. */
    int thread();
}
