package rollcall.storage.roll;

/** What came of a roll-in. Unless it is {@link #RESTORED}, the thread holds nothing that a program may see. */
public enum RollInOutcome {
    RESTORED,
    /** The image is another user's, or an older one. */
    WRONG_IMAGE,
    /** The bytes do not match their checksum. */
    DAMAGED,
    UNREADABLE
}
