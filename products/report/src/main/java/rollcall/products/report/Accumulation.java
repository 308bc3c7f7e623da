package rollcall.products.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;

/** A summary report at work. It keeps within ENTRIES and MAXSTORE by wrapping, keeping the worst, beginning again, or counting what is lost. */
public final class Accumulation<E> {
    private final Definition<E> definition;
    private final Outline outline;
    private final List<ReportField<E>> keys;
    private final List<ReportField<E>> amounts;
    private final boolean hasMany;
    private final Consumer<Summary> finished;
    private final int capacity;
    private final boolean wraps;
    private final boolean keepsWorst;
    private final long[] values;

    /** With the least first; only for a report that keeps the worst. */
    private final Queue<Map.Entry<List<Object>, Totals>> ranking = new PriorityQueue<>(
            Comparator.comparingLong(entry -> entry.getValue().firstFigure()));

    private Summary current;
    private int restartsLeft;

    /** @param finished gets each summary that is not empty when the report begins again */
    public Accumulation(Definition<E> definition, Consumer<Summary> finished) {
        this.definition = definition;
        this.finished = finished;
        ReportOptions options = definition.options();
        outline = definition.outline();
        keys = definition.keys();
        amounts = definition.amounts();
        hasMany = keys.stream().anyMatch(key -> key.use() == ReportField.Use.MANY);
        capacity = (int) Math.max(
                1,
                Math.min(
                        options.number(ReportOption.ENTRIES),
                        options.number(ReportOption.MAXSTORE) * 1024L / outline.entryBytes()));
        wraps = options.isOn(ReportOption.WRAP);
        keepsWorst = !wraps && definition.isBySequence() && options.order() == ReportOption.Order.SUMFIELD;
        restartsLeft = options.isOn(ReportOption.RESTART) ? options.number(ReportOption.MAXRESTARTS) : 0;
        values = new long[amounts.size()];
        current = new Summary(outline);
    }

    /** For an event that has passed the filter. */
    public void add(E event) {
        for (int i = 0; i < values.length; i++) {
            values[i] = amounts.get(i).number(event);
        }
        Object[] key = new Object[keys.size()];
        if (hasMany) {
            expand(event, key, 0);
        } else {
            Arrays.setAll(key, i -> keys.get(i).reader().apply(event));
            enter(Arrays.asList(key), event);
        }
    }

    private void expand(E event, Object[] key, int position) {
        if (position == key.length) {
            enter(List.of(key), event);
            return;
        }
        for (Object value : keys.get(position).values(event)) {
            key[position] = value;
            expand(event, key, position + 1);
        }
    }

    private void enter(List<Object> key, E event) {
        long weight = definition.catalog().weight(event);
        Totals totals = current.entries.get(key);
        if (totals == null && current.size() >= capacity && !makeRoom()) {
            current.lost += weight;
            return;
        }
        if (totals == null) {
            totals = new Totals(outline);
            current.entries.put(key, totals);
        } else if (keepsWorst) {
            ranking.remove(Map.entry(key, totals));
        }
        totals.add(values, weight);
        current.cover(definition.catalog().micros(event));
        if (keepsWorst) {
            ranking.add(Map.entry(key, totals));
            if (ranking.size() > capacity) {
                current.entries.remove(ranking.remove().getKey());
            }
        }
    }

    private boolean makeRoom() {
        if (wraps) {
            current.entries.remove(current.entries.keySet().iterator().next());
        }
        return wraps || keepsWorst || restart();
    }

    /** Begins again, unless RESTART or MAXRESTARTS is against it. */
    public boolean restart() {
        boolean allowed = restartsLeft > 0;
        if (allowed && !current.isEmpty()) {
            restartsLeft--;
            flush();
        }
        return allowed;
    }

    /** Begins again in any case. */
    public void flush() {
        Summary full = current;
        current = new Summary(outline);
        ranking.clear();
        if (!full.isEmpty()) {
            finished.accept(full);
        }
    }

    /** The summary so far, which changes with the next event. */
    public Summary current() {
        return current;
    }
}
