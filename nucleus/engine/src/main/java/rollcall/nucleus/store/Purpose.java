package rollcall.nucleus.store;

/** Why a database is opened. That decides how much is checked, and what damage is accepted. */
public enum Purpose {
    /** Every page is checked. */
    NUCLEUS,
    /** The pages of a large store are checked only as they are needed, if it is as it was closed. */
    UTILITY,
    /** Some files are to be restored, so the store may be missing. */
    RESTORE_FILES,
    /** The whole database is to be restored, so a store that is damaged, or whose log is, is put aside. */
    RESTORE_ALL,
    /** Whatever can be read is to be kept: a damaged log is cut, and a missing store is begun again. */
    SALVAGE,
    /** This process has just had the store open, and a write has failed. */
    GOING_BACK;

    boolean acceptsLoss() {
        return this != NUCLEUS && this != UTILITY;
    }
}
