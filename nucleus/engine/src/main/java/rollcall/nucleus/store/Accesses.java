package rollcall.nucleus.store;

/** How often the store was read and written. The operating system pages it, so these stand in for I/Os. */
public final class Accesses {
    /** The reads and writes of one component. A step of a cursor is a read. */
    public static final class Tally {
        long reads;
        long writes;

        public long reads() {
            return reads;
        }

        public long writes() {
            return writes;
        }

        public long all() {
            return reads + writes;
        }
    }

    final Tally lists = new Tally();
    final Tally records = new Tally();
    final Tally own = new Tally();
    long descriptorUpdates;

    Accesses() {}

    /** The accesses to inverted lists, which are what the Associator has. */
    public Tally lists() {
        return lists;
    }

    /** The accesses to records and segments, which are what Data Storage has. */
    public Tally records() {
        return records;
    }

    public long descriptorUpdates() {
        return descriptorUpdates;
    }
}
