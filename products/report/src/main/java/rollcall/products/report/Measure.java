package rollcall.products.report;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import rollcall.storage.files.Decoder;
import rollcall.storage.files.Encoder;

/** One column of figures in a summary. The factor is that of {@link Aggregate#COST}. */
public record Measure(Column field, Aggregate aggregate, BigDecimal factor) {
    /** How it is shown. A title has its two rows divided by a line feed. */
    Column column() {
        int decimals = switch (aggregate) {
            case AVG, RATE -> Math.max(3, field.decimals());
            case PCT -> 1;
            case COST -> Math.max(2, factor.scale());
            default -> field.decimals();
        };
        return aggregate.card.isEmpty()
                ? field
                : field.renamed(aggregate + "_" + field.name(), aggregate.title + "\n" + field.title(), decimals);
    }

    void write(Encoder body) {
        field.write(body);
        body.putText(aggregate.name()).putText(factor.toString());
    }

    static Measure read(ByteBuffer in) {
        return new Measure(Column.read(in), Aggregate.valueOf(Decoder.text(in)), new BigDecimal(Decoder.text(in)));
    }
}
