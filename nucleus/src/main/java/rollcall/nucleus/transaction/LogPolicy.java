package rollcall.nucleus.transaction;

/** When a protection log has grown to {@code switchBytes}, the next checkpoint begins another; {@code kept} of them stay. */
public record LogPolicy(long switchBytes, int kept) {
    /** For utilities, which must not delete what the nucleus's settings would keep. */
    public static final LogPolicy KEEP_ALL = new LogPolicy(Long.MAX_VALUE, Integer.MAX_VALUE);
}
