package rollcall.products.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.PackedHistogram;
import org.jspecify.annotations.Nullable;
import rollcall.storage.files.Encoder;

/** What is kept for one entry or break: a count, and for each measure a number or a histogram. */
final class Totals {
    private static final int SIGNIFICANT_DIGITS = 3;

    private final List<Measure> measures;
    private final long[] numbers;
    private final @Nullable PackedHistogram[] histograms;
    private long count;

    Totals(Outline outline) {
        measures = outline.measures();
        numbers = new long[measures.size()];
        histograms = new PackedHistogram[measures.size()];
    }

    long count() {
        return count;
    }

    /** What DISPLAYBY=SUMFIELD sorts by. */
    long firstFigure() {
        for (int i = 0; i < numbers.length; i++) {
            if (!measures.get(i).aggregate().card.isEmpty()) {
                return numbers[i];
            }
        }
        return count;
    }

    /** An event that stands for several has their sums, and so counts as that many of their mean. */
    void add(long[] values, long weight) {
        for (int i = 0; i < numbers.length; i++) {
            Aggregate aggregate = measures.get(i).aggregate();
            if (aggregate.isPercentile()) {
                histogram(i)
                        .recordValueWithCount(Math.max(0, Math.min(values[i] / weight, Long.MAX_VALUE / 4)), weight);
            }
            combine(i, aggregate == Aggregate.MIN || aggregate == Aggregate.MAX ? values[i] / weight : values[i]);
        }
        count += weight;
    }

    void add(Totals other) {
        for (int i = 0; i < numbers.length; i++) {
            if (other.histograms[i] != null) {
                histogram(i).add(other.histograms[i]);
            }
            combine(i, other.numbers[i]);
        }
        count += other.count;
    }

    private void combine(int index, long value) {
        long known = numbers[index];
        numbers[index] = count == 0
                ? value
                : switch (measures.get(index).aggregate()) {
                    case MIN, FIRST -> Math.min(known, value);
                    case MAX, LAST -> Math.max(known, value);
                    default -> value > 0 && known > Long.MAX_VALUE - value ? Long.MAX_VALUE : known + value;
                };
    }

    private PackedHistogram histogram(int index) {
        PackedHistogram histogram = histograms[index];
        if (histogram == null) {
            histogram = new PackedHistogram(SIGNIFICANT_DIGITS);
            histograms[index] = histogram;
        }
        return histogram;
    }

    /**
     * Averages and rates are cut, as in the original; shares and costs are rounded.
     *
     * @param all the totals of the whole report
     */
    Object cell(int index, Totals all, BigDecimal seconds) {
        Measure measure = measures.get(index);
        Column field = measure.field();
        int decimals = measure.column().decimals();
        BigDecimal sum = BigDecimal.valueOf(numbers[index], field.scale());
        return switch (measure.aggregate()) {
            case AVG -> sum.divide(BigDecimal.valueOf(count), decimals, RoundingMode.DOWN);
            case RATE -> sum.divide(seconds, decimals, RoundingMode.DOWN);
            case COST -> sum.multiply(measure.factor()).setScale(decimals, RoundingMode.HALF_UP);
            case PCT ->
                sum.movePointRight(2)
                        .divide(
                                BigDecimal.valueOf(Math.max(1, all.numbers[index]), field.scale()),
                                decimals,
                                RoundingMode.HALF_UP);
            case P50 -> field.cell(percentile(index, 50));
            case P99 -> field.cell(percentile(index, 99));
            default -> field.cell(numbers[index]);
        };
    }

    /** The lower end of its bucket, so that it is never above the maximum. */
    private long percentile(int index, int percent) {
        return histogram(index).lowestEquivalentValue(histogram(index).getValueAtPercentile(percent));
    }

    void write(Encoder body) {
        body.putLong(count);
        for (int i = 0; i < numbers.length; i++) {
            body.putLong(numbers[i]);
            if (measures.get(i).aggregate().isPercentile()) {

                List<long[]> counts = new ArrayList<>();
                histogram(i)
                        .recordedValues()
                        .forEach(bucket -> counts.add(
                                new long[] {bucket.getValueIteratedTo(), bucket.getCountAtValueIteratedTo()}));
                body.putAll(counts, (out, bucket) -> out.putLong(bucket[0]).putLong(bucket[1]));
            }
        }
    }

    static Totals read(Outline outline, ByteBuffer in) {
        Totals totals = new Totals(outline);
        totals.count = in.getLong();
        for (int i = 0; i < totals.numbers.length; i++) {
            totals.numbers[i] = in.getLong();
            for (int left = totals.measures.get(i).aggregate().isPercentile() ? in.getInt() : 0; left > 0; left--) {
                totals.histogram(i).recordValueWithCount(in.getLong(), in.getLong());
            }
        }
        return totals;
    }
}
