package rollcall.operator.message;

/** Where messages go. Any thread may write, and the call does not wait for a reader. */
@FunctionalInterface
public interface MessageSink {
    /** Write to operator. */
    void wto(Notice notice);
}
