package rollcall.svc.security;

/** The levels of access, from the lowest on. */
public enum Level {
    NONE,
    EXECUTE,
    READ,
    UPDATE,
    CONTROL,
    ALTER;

    public boolean covers(Level wanted) {
        return compareTo(wanted) >= 0;
    }
}
