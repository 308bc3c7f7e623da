package rollcall.dispatcher.core;

/** Unwinds the stack of a program that the dispatcher will never run again. */
public final class AbandonedError extends Error {
    public AbandonedError() {
        super("the program was forced out of the system", null, false, false);
    }
}
