package rollcall.dispatcher.trace;

import static rollcall.dispatcher.message.DispatcherMessages.OPC0029;

import java.math.BigDecimal;
import rollcall.dispatcher.time.Timers;
import rollcall.operator.display.Table;
import rollcall.operator.message.MessageSink;

/** The newest events, of the classes that are switched on. A class that is off costs one read. Thread-safe. */
public final class TraceTable {
    public static final int ENTRY_BYTES = 32;
    public static final int ALL_TIDS = 0;

    private final Timers timers;
    private final long[] times;
    private final TraceClass[] classes;
    private final int[] tids;
    private final String[] events;
    private final long[] values;
    private long written;
    private long captured;
    private volatile int enabled;
    private volatile int onlyTid = ALL_TIDS;

    public TraceTable(int sizeBytes, Timers timers) {
        this.timers = timers;
        int entries = sizeBytes / ENTRY_BYTES;
        times = new long[entries];
        classes = new TraceClass[entries];
        tids = new int[entries];
        events = new String[entries];
        values = new long[entries];
    }

    public synchronized void set(TraceClass traceClass, boolean on) {
        if (traceClass == TraceClass.CAPTURE && !isOn(traceClass)) {
            captured = written;
        }
        enabled = on ? enabled | bit(traceClass) : enabled & ~bit(traceClass);
    }

    public boolean isOn(TraceClass traceClass) {
        return (enabled & bit(traceClass)) != 0;
    }

    @SuppressWarnings("EnumOrdinal")
    private static int bit(TraceClass traceClass) {
        return 1 << traceClass.ordinal();
    }

    public void restrictTo(int tid) {
        onlyTid = tid;
    }

    public void record(TraceClass traceClass, int tid, String event, long value) {
        if (isOn(traceClass) && (onlyTid == ALL_TIDS || onlyTid == tid)) {
            add(traceClass, tid, event, value);
        }
    }

    private synchronized void add(TraceClass traceClass, int tid, String event, long value) {
        int index = (int) (written++ % times.length);
        times[index] = timers.now();
        classes[index] = traceClass;
        tids[index] = tid;
        events[index] = event;
        values[index] = value;
    }

    /** The last {@code most} entries, of one TID or of {@link #ALL_TIDS}. */
    public synchronized Table display(int tid, int most) {
        long from = written;
        for (int found = 0; found < most && from > oldest(); ) {
            found += isOf(tid, --from) ? 1 : 0;
        }
        return entries(from, tid);
    }

    /** The entries since the last capture. Those that were overwritten first are reported to {@code log}. */
    public synchronized Table capture(MessageSink log) {
        if (captured < oldest()) {
            log.wto(OPC0029.with(oldest() - captured));
        }
        Table table = entries(Math.max(captured, oldest()), ALL_TIDS);
        captured = written;
        return table;
    }

    private long oldest() {
        return Math.max(0, written - times.length);
    }

    private boolean isOf(int tid, long entry) {
        return tid == ALL_TIDS || tids[(int) (entry % times.length)] == tid;
    }

    private Table entries(long from, int tid) {
        Table table = new Table("SECONDS", "CLASS", "TID", "EVENT", "VALUE");
        for (long entry = from; entry < written; entry++) {
            int i = (int) (entry % times.length);
            if (isOf(tid, entry)) {
                table.add(BigDecimal.valueOf(times[i] / 1000, 6), classes[i], tids[i], events[i], values[i]);
            }
        }
        return table;
    }
}
