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
    /** Long: up to 16,381 bytes. */
    LA,
    /** A large object, which is kept outside its record. */
    LB,
    /** Trailing blanks are kept. */
    NB,
    /** Never converted, and so never in EBCDIC order. */
    NV,
    /** Binary, high byte first for every caller. */
    HF,
    /** A date and time that is stored in UTC and seen in the user's time zone. */
    TZ,
    /** A system field that is set only when the record is created. */
    CR,
    TR,
    /** A collation descriptor whose callers deal in the values of its parent. */
    HE,
    /** Periodic group. */
    PE
}
