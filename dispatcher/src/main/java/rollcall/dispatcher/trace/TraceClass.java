package rollcall.dispatcher.trace;

/** What can be traced. */
public enum TraceClass {
    /** Program starts and ends. */
    GENERIC,
    /** A TIB is queued for a task, or for a thread. */
    QTIB,
    /** A program calls a service. */
    OP,
    ROLL,
    DISPATCH,
    /** Not a class but an option: entries are also written to a file. */
    CAPTURE
}
