package rollcall.nucleus.command;

/** How far a command got. */
enum Outcome {
    DONE,
    /** The command is set aside for a held record, and will be run again from its start. */
    WAITS,
    /** The command has had a slice, and needs more. */
    CONTINUES,
    /** The command may be answered once the protection log is on disk. */
    NEEDS_SYNC
}
