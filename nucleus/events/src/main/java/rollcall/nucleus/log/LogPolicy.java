package rollcall.nucleus.log;

/** When a log has grown to {@code switchBytes}, another is begun; {@code kept} of them stay. */
public record LogPolicy(long switchBytes, int kept) {
    /** For utilities, which must not delete what the nucleus's settings would keep. */
    public static final LogPolicy KEEP_ALL = new LogPolicy(Long.MAX_VALUE, Integer.MAX_VALUE);
}
