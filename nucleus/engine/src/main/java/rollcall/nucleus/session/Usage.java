package rollcall.nucleus.session;

/** The ways of using a file, from the weakest. */
public enum Usage {
    /** Reading. */
    ACC,
    /** Updating, beside others. */
    UPD,
    /** Updating, while others may only read. */
    EXU,
    /** Updating, while nobody else may use the file. */
    EXF;

    public boolean isExclusive() {
        return this == EXU || this == EXF;
    }

    boolean conflictsWith(Usage other) {
        return this == EXF || other == EXF || (this != ACC && other != ACC && (isExclusive() || other.isExclusive()));
    }

    public static Usage stronger(Usage a, Usage b) {
        return a.compareTo(b) >= 0 ? a : b;
    }
}
