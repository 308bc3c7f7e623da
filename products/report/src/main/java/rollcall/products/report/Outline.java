package rollcall.products.report;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** The columns of a summary. Summaries with equal outlines can be added up. */
public record Outline(List<Column> keys, List<Measure> measures) {
    private static final int PERCENTILE_BYTES = 256;

    /** What one entry counts for against MAXSTORE. */
    int entryBytes() {
        return Long.BYTES
                + keys.stream()
                        .mapToInt(key -> key.isText() ? key.width() : Long.BYTES)
                        .sum()
                + measures.stream()
                        .mapToInt(measure -> measure.aggregate().isPercentile() ? PERCENTILE_BYTES : Long.BYTES)
                        .sum();
    }

    public List<Column> columns() {
        return Stream.concat(keys.stream(), measures.stream().map(Measure::column))
                .toList();
    }

    void write(Encoder body) {
        body.putAll(keys, (out, key) -> key.write(out)).putAll(measures, (out, measure) -> measure.write(out));
    }

    static Outline read(ByteBuffer in) {
        return new Outline(Decoder.all(in, Column::read), Decoder.all(in, Measure::read));
    }
}
