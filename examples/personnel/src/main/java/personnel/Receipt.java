package personnel;

import rollcall.api.Area;
import rollcall.api.Common;
import rollcall.api.Next;
import rollcall.api.ReentrantProgram;
import rollcall.api.Session;

/** Numbers a transfer. TRANSFER links to it. The counter lies in common storage, and an ENQ guards it. */
public final class Receipt implements ReentrantProgram {
    private static final String COUNTER = "RECEIPTS";

    private enum Stage {
        ENQ,
        NUMBER,
        END
    }

    @Override
    public Next step(Session session) {
        Area state = session.storage().working(Integer.BYTES);
        int stage = state.getInt(0);
        state.putInt(0, stage + 1);
        return switch (Stage.values()[stage]) {
            case ENQ -> Next.enq(COUNTER);
            case NUMBER -> Next.write("Receipt " + nextNumber(session.common()) + ".");
            case END -> Next.end();
        };
    }

    private static long nextNumber(Common common) {
        Area counter = common.storage(COUNTER, Long.BYTES).orElseThrow();
        long number = counter.getLong(0) + 1;
        counter.putLong(0, number);
        common.deq(COUNTER);
        return number;
    }
}
