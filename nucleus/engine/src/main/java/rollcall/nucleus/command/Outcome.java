package rollcall.nucleus.command;

/** How far a command got. */
enum Outcome {
    DONE,
    /** It is set aside for a held record, and will be run again from its start. */
    WAITS,
    /** It has had a slice, and needs more. */
    CONTINUES,
    /** It may be answered once the protection log is on disk. */
    NEEDS_SYNC
}
