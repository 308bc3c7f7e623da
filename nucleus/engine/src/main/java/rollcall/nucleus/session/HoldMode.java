package rollcall.nucleus.session;

/** The ways of holding a record, from the weakest. */
public enum HoldMode {
    /** Shared, for the call alone. */
    CALL,
    /** Shared, until the next read of the sequence. */
    SEQUENCE,
    /** Shared, until the transaction ends. */
    SHARED,
    EXCLUSIVE;

    /** What command option 3 asks for. */
    public static HoldMode of(char option) {
        return switch (option) {
            case 'C' -> CALL;
            case 'Q' -> SEQUENCE;
            case 'S' -> SHARED;
            default -> EXCLUSIVE;
        };
    }
}
