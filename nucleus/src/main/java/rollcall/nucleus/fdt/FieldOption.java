package rollcall.nucleus.fdt;

/** The options of a field or group. */
public enum FieldOption {
    /** Descriptor. */
    DE,
    /** Unique. */
    UQ,
    /** Unique regardless of the occurrence. */
    XI,
    /** Null values are suppressed. */
    NU,
    /** Never longer than the standard length. */
    FI,
    /** May have no value, as opposed to zero or blank. */
    NC,
    /** Must have a value. */
    NN,
    /** Multiple values. */
    MU,
    /** Periodic group. */
    PE
}
