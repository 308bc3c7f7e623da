package rollcall.api;

/**
 * Straight-line code that waits for its user. Each run gets a new instance, from the public constructor without arguments.
 * Its Java stack is parked while it waits, and its {@link Storage} is rolled out like any other.
 */
public interface ConversationalProgram {
    /** Runs the program to its end. An exception that escapes abends it. Whatever it has not committed when it ends is backed out. */
    void run(Session session) throws Exception;
}
