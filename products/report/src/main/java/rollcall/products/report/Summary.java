package rollcall.products.report;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcall.operator.access.FileId;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** The entries of a summary report, over some time. For one thread at a time. */
public final class Summary {
    private final Outline outline;

    /** In the order in which they came. */
    final Map<List<Object>, Totals> entries = new LinkedHashMap<>();

    /** The names of the columns that had values of files when no list of those was kept. */
    private static final Pattern OF_VALUES = Pattern.compile("[RV]B(SEG[0-9]+)?|USERFLD[0-9]");

    private final Set<FileId> files = new TreeSet<>();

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

    /** The files whose values it may have. */
    public Set<FileId> files() {
        return Set.copyOf(files);
    }

    /** Adds to the {@link #files()}, and returns itself. */
    public Summary withValuesOf(Set<FileId> more) {
        files.addAll(more);
        return this;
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
        files.addAll(other.files);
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
        body.putAll(files, (out, file) -> out.putInt(file.database()).putInt(file.file()));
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
        if (in.hasRemaining()) {
            summary.files.addAll(Decoder.all(in, file -> new FileId(file.getInt(), file.getInt())));
        } else if (Stream.concat(
                        summary.outline.keys().stream(),
                        summary.outline.measures().stream().map(Measure::field))
                .anyMatch(column -> OF_VALUES.matcher(column.name()).matches())) {
            summary.files.add(FileId.UNKNOWN);
        }
        return summary;
    }
}
