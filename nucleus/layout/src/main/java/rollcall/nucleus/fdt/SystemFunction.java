package rollcall.nucleus.fdt;

/** What the nucleus puts into a system field, in the order of their codes. */
public enum SystemFunction {
    TIME,
    /** The number of the user's session. */
    SESSIONID,
    /** The ET user id. */
    OPUSER,
    SESSIONUSER,
    JOBNAME
}
