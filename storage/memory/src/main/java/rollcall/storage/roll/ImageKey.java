package rollcall.storage.roll;

/** Whose image this is. It is written with the image and must match at roll-in. Its owner uses it again, so that a rollout allocates nothing. */
public final class ImageKey {
    final int tid;
    int level;
    long serial;

    /**
     * @param level how deep the program is nested
     * @param serial differs for each rollout, so that an older image of the same user does not pass
     */
    public ImageKey(int tid, int level, long serial) {
        this.tid = tid;
        this.level = level;
        this.serial = serial;
    }

    /** Turns this into the key of the next rollout. */
    public ImageKey advance() {
        serial++;
        return this;
    }

    public ImageKey atLevel(int present) {
        level = present;
        return this;
    }
}
