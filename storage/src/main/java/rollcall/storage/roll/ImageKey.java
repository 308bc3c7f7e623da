package rollcall.storage.roll;

/**
 * Whose image this is. It is written with the image and must match at roll-in.
 *
 * @param level how deep the program is nested
 * @param serial differs for each rollout, so that an older image of the same user does not pass
 */
public record ImageKey(int tid, int level, long serial) {}
