package rollcall.api;

/**
 * A program that works in steps and has no Java stack between them, so that a waiting user costs almost nothing. One
 * instance serves all users at once: keep their state in {@link Storage}, never in fields.
 */
public interface ReentrantProgram {
    /** Runs one step, and says what comes next. An exception that escapes abends the program. Whatever it has not committed when it ends is backed out. */
    Next step(Session session) throws Exception;
}
