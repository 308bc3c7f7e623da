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

    /** The program that was started there, or empty. */
    String program();

    /** The thread in which it is, or 0 if it is in none. */
    int thread();
}
