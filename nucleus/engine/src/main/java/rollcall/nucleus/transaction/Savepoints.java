package rollcall.nucleus.transaction;

import java.util.ArrayList;
import java.util.List;
import rollcall.nucleus.record.ResponseException;
import rollcall.svc.router.ResponseCode;

/**
 * The savepoints of a transaction, from number 0 at its start. Each has the images of the records that were first changed in the
 * subtransaction that follows it.
 */
final class Savepoints {
    static final int MAX = 0xFFFF;
    private static final int NO_SUCH_SAVEPOINT = 10;

    /** @param unused how many segments the transaction had given up by then */
    record Savepoint(int id, int place, int unused, BeforeImages images) {
        /** What stands for a transaction's number in the keys of its spilled images. It is negative, so a restart backs none of them out. */
        long keyIn(Transaction transaction) {
            return ~((transaction.id << Short.SIZE) | place);
        }
    }

    private final List<Savepoint> all = new ArrayList<>();
    private int lastId;

    Savepoints() {
        clear();
    }

    List<Savepoint> all() {
        return all;
    }

    Savepoint last() {
        return all.get(all.size() - 1);
    }

    /** Returns the ID of a new savepoint, or of the last if nothing has changed since. */
    int add(int unused) {
        if (!last().images().isEmpty()) {
            if (all.size() == MAX) {
                throw new ResponseException(ResponseCode.TOO_MANY_COMMAND_IDS, 1);
            }
            all.add(new Savepoint(++lastId, all.size(), unused, new BeforeImages()));
        }
        return last().id();
    }

    /**
     * Takes out the savepoints from this one on, and returns them, the newest first. If an earlier backout has dropped it, the one before it
     * counts. That one is the last afterwards.
     */
    List<Savepoint> backTo(int id) {
        if (id < 0 || id > lastId) {
            throw new ResponseException(ResponseCode.BAD_COMMAND_ID, NO_SUCH_SAVEPOINT);
        }
        List<Savepoint> taken = new ArrayList<>();
        do {
            taken.add(all.remove(all.size() - 1));
        } while (taken.get(taken.size() - 1).id() > id);
        Savepoint reached = taken.get(taken.size() - 1);
        all.add(new Savepoint(reached.id(), reached.place(), reached.unused(), new BeforeImages()));
        return taken;
    }

    void clear() {
        all.clear();
        all.add(new Savepoint(0, 0, 0, new BeforeImages()));
        lastId = 0;
    }
}
