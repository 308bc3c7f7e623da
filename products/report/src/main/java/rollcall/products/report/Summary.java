package rollcall.products.report;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** The entries of a summary report, over some time. For one thread at a time. */
public final class Summary {
    private final Outline outline;

    /** In the order in which they came. */
    final Map<List<Object>, Totals> entries = new LinkedHashMap<>();

    private long from = Long.MAX_VALUE;
    private long thru = Long.MIN_VALUE;

    /** Of summaries that were added up, the time between them in which nothing was collected. */
    private long gaps;

    /** Events for which there was no room. */
    long lost;

    Summary(Outline outline) {
        this.outline = outline;
    }

    public Outline outline() {
        return outline;
    }

    public int size() {
        return entries.size();
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    public long lost() {
        return lost;
    }

    /** The time of the first event; for one that is not empty. */
    public Instant from() {
        return Instant.EPOCH.plus(from, ChronoUnit.MICROS);
    }

    public Instant thru() {
        return Instant.EPOCH.plus(thru, ChronoUnit.MICROS);
    }

    void cover(long micros) {
        from = Math.min(from, micros);
        thru = Math.max(thru, micros);
    }

    private long micros() {
        return isEmpty() ? 0 : thru - from - gaps;
    }

    /** What rates are for: the time from its first event to its last, and at least a second. */
    BigDecimal seconds() {
        return BigDecimal.valueOf(Math.max(1_000_000, micros()), 6);
    }

    /** Adds one of the same outline, which stays as it is. */
    public void add(Summary other) {
        if (!other.isEmpty()) {
            long collected = micros() + other.micros();
            cover(other.from);
            cover(other.thru);
            gaps = Math.max(0, thru - from - collected);
            other.entries.forEach((key, totals) ->
                    entries.computeIfAbsent(key, any -> new Totals(outline)).add(totals));
        }
        lost += other.lost;
    }

    public Summary copy() {
        Summary copy = new Summary(outline);
        copy.add(this);
        return copy;
    }

    public void write(Encoder body) {
        outline.write(body);
        body.putLong(from).putLong(thru).putLong(gaps).putLong(lost).putAll(entries.entrySet(), (out, entry) -> {
            for (Object key : entry.getKey()) {
                if (key instanceof Long number) {
                    out.putLong(number);
                } else {
                    out.putText((String) key);
                }
            }
            entry.getValue().write(out);
        });
    }

    public static Summary read(ByteBuffer in) {
        Summary summary = new Summary(Outline.read(in));
        summary.from = in.getLong();
        summary.thru = in.getLong();
        summary.gaps = in.getLong();
        summary.lost = in.getLong();
        for (int left = in.getInt(); left > 0; left--) {
            List<Object> key = new ArrayList<>();
            summary.outline
                    .keys()
                    .forEach(column -> key.add(column.isText() ? Decoder.text(in) : (Object) in.getLong()));
            summary.entries.put(key, Totals.read(summary.outline, in));
        }
        return summary;
    }
}
